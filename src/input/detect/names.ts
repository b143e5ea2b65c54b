import { plain } from '../cells/words';
import type { TimePart } from '../types';

/** Column names by role, in lower case and without accents. */
const NAMES = {
  close:
    'close closing schluss schlusskurs cloture cierre fechamento fecho chiusura slot slotkoers zamkniecie ' +
    'stangning slutkurs kapanis закрытие 終値 收盘 收盤 종가',
  last: 'last ultimo dernier zuletzt letzter laatste ostatnio senaste',
  price: 'price preis kurs prix cours precio preco prezzo prijs koers cena pris fiyat цена 価格 价格 價格 가격',
  value: 'value wert messwert valeur valor valore waarde wartosc varde значение 値 数值',
  /** Closes that are not the day's own. */
  adjusted: 'adj adjusted adjclose ajustado ajuste bereinigt',
  derived: 'prev previous pre prior change chg pct percent diff return vortag',
  size: 'volume size qty quantity',
  quantity: 'open high low volume vol size qty quantity amount count trades bid ask',
  time:
    'time date datetime timestamp ts t dt epoch unix uxt utc gmt when period day month year ' +
    'datum zeit uhrzeit zeitstempel fecha hora data heure ora tijd tid czas дата время 日付 日時 時刻 日期 时间 날짜',
  date: 'date datetime datum fecha дата 日付 日期 날짜',
  yearPart: 'week wk doy jday dayofyear',
  step: 'step tick frame iteration sample seq sequence elapsed',
  series: 'ticker symbol ric series instrument',
  rowIndex: 'index idx row rownames no nr n',
  side: 'side direction action aggressor taker maker',
};

const PART_NAMES: Record<TimePart, string> = {
  year: 'year yr yyyy jahr annee ano anno jaar rok год 年',
  quarter: 'quarter qtr quartal trimestre',
  month: 'month mo mon monat mois mes mese maand месяц 月',
  day: 'day dy dd tag jour dia giorno dag день 日',
  hour: 'hour hr hh stunde heure hora ora uur час 時',
  minute: 'minute min mn minuto minuut 分',
  second: 'second sec ss sekunde seconde segundo 秒',
};

export type Role = keyof typeof NAMES;

/** The words of a column's name: `<CLOSE>`, `Close/Last` and `adjClose` all have `close`. */
export function wordsOf(name: string): string[] {
  return plain(name.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .split(/[^a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+/)
    .filter(Boolean);
}

const roleWords = new Map(Object.entries(NAMES).map(([role, names]) => [role, names.split(' ')]));

export function hasRole(words: readonly string[], role: Role): boolean {
  // Chinese, Japanese and Korean names have no spaces between their words.
  const matches = (name: string): boolean =>
    name >= '\u3040' ? words.some((word) => word.includes(name)) : words.includes(name);
  return roleWords.get(role)?.some(matches) ?? false;
}

export function isValueName(words: readonly string[]): boolean {
  return (['close', 'last', 'price', 'value'] as const).some((role) => hasRole(words, role));
}

export function isTimeName(words: readonly string[]): boolean {
  return hasRole(words, 'time') || timePartOf(words) === 'year';
}

export function isSeriesName(words: readonly string[]): boolean {
  return hasRole(words, 'series') || words.join(' ') === 'ts id';
}

export function isIdentifierName(words: readonly string[]): boolean {
  return words.at(-1) === 'id';
}

export function timePartOf(words: readonly string[]): TimePart | undefined {
  const parts = Object.keys(PART_NAMES) as TimePart[];
  return words.length === 1 ? parts.find((part) => PART_NAMES[part].split(' ').includes(words[0])) : undefined;
}

/** Lower is better: close before Adj Close, then last, price and value; a name that is just the word before others. */
export function valueRank(words: readonly string[]): number {
  const isAdjustedClose = words.includes('adjclose');
  const rank = (['close', 'last', 'price', 'value'] as const).findIndex((role) => hasRole(words, role));
  if (rank < 0 && !isAdjustedClose) return Infinity;
  if (hasRole(words, 'derived') || hasRole(words, 'size')) return 10;
  return Math.max(rank, 0) + (hasRole(words, 'adjusted') ? 0.5 : words.length > 1 ? 0.25 : 0);
}
