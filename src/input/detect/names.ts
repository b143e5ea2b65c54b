import { plain } from '../cells/words';
import type { TimePart } from '../types';

/** Column names by role, in lower case and without accents. */
const NAMES = {
  close:
    'close closing schluss schlusskurs cloture cierre fechamento fecho chiusura slot slotkoers zamkniecie ' +
    'stangning slutkurs kapanis закрытие закрытия закр 終値 引値 收盘 收盤 收市 종가',
  last: 'last ultimo dernier zuletzt letzter laatste ostatnio senaste последняя последнеи посл 最新价 最新價 現在値 현재가',
  price:
    'price preis kurs prix cours precio preco prezzo prijs koers cena pris fiyat цена курс 価格 株価 价格 價格 가격',
  value: 'value wert messwert valeur valor valore waarde wartosc varde значение 値 数值 數值 값',
  open:
    'open opening eroffnung eroffnungskurs eroeffnung erster ouverture ouv apertura abertura openingskoers otwarcie ' +
    'oppning acilis открытие открытия откр 始値 寄付 开盘 開盤 开市 開市 시가',
  high:
    'high highest hoch hochst hochstkurs tageshoch haut hoog hoogste najwyzszy hogsta yuksek alto alta ' +
    '高値 最高 고가 최고',
  low: 'low lowest tief tiefst tiefstkurs tagestief bas laag laagste najnizszy lagsta dusuk bajo baixa 安値 最低 저가 최저',
  max: 'max maximum maximo maxima massimo massima maks tmax maxtemp tempmax макс максимум максимальная',
  min: 'min minimum minimo minima tmin mintemp tempmin мин минимум минимальная',
  temperature:
    'temp temperature temperatures temperatur temperatura temperatuur tavg tmean tmax tmin maxtemp mintemp meantemp ' +
    'tempmax tempmin celsius fahrenheit degc degf температура 気温 气温 温度 溫度 기온 온도',
  volume: 'volume vol volumen volym wolumen stucke hacim объем обьем 出来高 売買高 成交量 交易量 成交股數 거래량',
  /** Closes that are not the day's own. */
  adjusted: 'adj adjusted adjclose ajustado ajuste bereinigt скорр 調整 调整 复权 수정',
  derived: 'prev previous pre prior change chg pct percent diff return vortag изм пред 前 昨 涨跌 漲跌 전일 대비',
  /** Highs and lows that are not the row's own. */
  longPeriod: '52 52w 52wk ytd 年初来 52주',
  size: 'volume size qty quantity',
  quantity: 'open high low volume vol size qty quantity amount count trades bid ask',
  time:
    'time date datetime timestamp ts t dt epoch unix uxt utc gmt when period day month year ' +
    'datum zeit uhrzeit zeitstempel fecha hora data heure ora tijd tid czas дата время период ' +
    '日付 日時 時刻 時間 年月 日期 时间 날짜 일자 일시 시간',
  date: 'date datetime datum fecha дата 日付 日期 年月日 날짜 일자',
  /** Names that times have, though they do not say so. */
  stamp: 'updated created modified changed received',
  yearPart: 'week wk weekofyear weeknumber doy jday dayofyear julianday weekday dow dayofweek dayofmonth hourofday',
  step: 'step tick frame iteration sample seq sequence elapsed',
  series: 'ticker symbol ric series instrument',
  /** Things that have a series each. */
  entity:
    'entity station stations stn site sensor device meter logger probe gauge buoy well node host server machine ' +
    'location channel metric parameter variable measurement indicator country city region ' +
    'standort messstelle zahler estacion estacao stazione capteur станция датчик тикер ' +
    '站 地点 観測所 銘柄 代码 代碼 지점 측정소 종목',
  /** Other things that have a number. */
  numbered: 'serial order invoice account customer trade transaction record row line zip postal phone',
  number: 'number no nr num nummer numero code',
  identifier:
    'id uuid ean isin gtin mpan zip zipcode postcode fips wban usaf код 代码 代碼 编号 編號 站号 番号 コード 코드 번호',
  flag: 'flag flags qflag mflag sflag qc qf qn флаг フラグ 品質情報 标志 플래그',
  status: 'quality qual qa qualitat qualitatsniveau qualite calidad status valid validity code качество 质量',
  place:
    'lat latitude lon lng long longitude elevation elev altitude alt easting northing широта долгота 緯度 経度 纬度 经度 위도 경도',
  rowIndex: 'index idx row rownames no nr n 序号',
  side: 'side direction action aggressor taker maker',
};

const PART_NAMES: Record<TimePart, string> = {
  year: 'year yr yyyy jahr annee ano anno jaar rok год 年 年份 년 연도',
  quarter: 'quarter qtr quartal trimestre квартал',
  month: 'month mo mon monat mois mes mese maand месяц 月 月份 월',
  day: 'day dy dd tag jour dia giorno dag день 日 일',
  hour: 'hour hr hh stunde heure hora ora uur час 時 时 小时 시',
  minute: 'minute min mn minuto minuut минута 分 분',
  second: 'second sec ss sekunde seconde segundo секунда 秒 초',
};

export type Role = keyof typeof NAMES;

const VALUE_ROLES = ['close', 'last', 'price', 'value'] as const;

/** The words of a column's name: `<CLOSE>`, `Close/Last` and `adjClose` all have `close`. */
export function wordsOf(name: string): string[] {
  return plain(name.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .split(/[^a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+/)
    .filter(Boolean);
}

/** Chinese, Japanese and Korean names have no spaces between their words. */
const UNSPACED = /[\u3040-\ud7ff]/;

const roleWords = new Map(
  Object.entries(NAMES).map(([role, text]) => {
    const names = text.split(' ');
    return [role, { spaced: new Set(names), unspaced: names.filter((name) => UNSPACED.test(name)) }];
  }),
);
const partsByName = new Map(
  Object.entries(PART_NAMES).flatMap(([part, names]) => names.split(' ').map((name) => [name, part as TimePart])),
);

export function hasRole(words: readonly string[], role: Role): boolean {
  const names = roleWords.get(role);
  const holdsName = (word: string): boolean => names?.unspaced.some((name) => word.includes(name)) ?? false;
  return words.some((word) => names?.spaced.has(word) || (UNSPACED.test(word) && holdsName(word)));
}

/** What is left of a name without the words of these roles. */
export function wordsBesides(words: readonly string[], roles: readonly Role[]): string[] {
  const lists = roles.flatMap((role) => roleWords.get(role) ?? []);
  const shortened = (word: string): string =>
    lists.flatMap(({ unspaced }) => unspaced).reduce((rest, name) => rest.replace(name, ''), word);
  return words
    .filter((word) => !lists.some(({ spaced }) => spaced.has(word)))
    .map((word) => (UNSPACED.test(word) ? shortened(word) : word))
    .filter(Boolean);
}

/** 始値 and 高値 end in the word for a value. */
function hasValueRole(words: readonly string[], role: (typeof VALUE_ROLES)[number]): boolean {
  return hasRole(role === 'value' ? wordsBesides(words, ['open', 'high', 'low']) : words, role);
}

export function isValueName(words: readonly string[]): boolean {
  return VALUE_ROLES.some((role) => hasValueRole(words, role));
}

export function isTimeName(words: readonly string[]): boolean {
  return hasRole(words, 'time') || timePartOf(words) === 'year';
}

/** A week, a weekday or the like. */
export function isCalendarName(words: readonly string[]): boolean {
  return timePartOf(words) !== undefined || hasRole([words.join('')], 'yearPart');
}

export function isSeriesName(words: readonly string[]): boolean {
  return hasRole(words, 'series') || words.join(' ') === 'ts id';
}

export function isIdentifierName(words: readonly string[]): boolean {
  return hasRole(words.slice(-1), 'identifier') || (words[0] === 'id' && !isValueName(words));
}

/** `station`, `sensor_id` or `Site name`, but not `station pressure`. */
export function isEntityName(words: readonly string[]): boolean {
  const rest = wordsBesides(words, ['entity', 'identifier', 'number']).filter((word) => word !== 'name');
  return hasRole(words, 'entity') && rest.every((word) => UNSPACED.test(word));
}

export function timePartOf(words: readonly string[]): TimePart | undefined {
  return words.length === 1 ? partsByName.get(words[0]) : undefined;
}

/** Lower is better: close before Adj Close, then last, price and value; a name that is just the word before others. */
export function valueRank(words: readonly string[]): number {
  const isAdjustedClose = words.includes('adjclose');
  const rank = VALUE_ROLES.findIndex((role) => hasValueRole(words, role));
  if (rank < 0 && !isAdjustedClose) return Infinity;
  if (hasRole(words, 'derived') || hasRole(words, 'size')) return 10;
  return Math.max(rank, 0) + (hasRole(words, 'adjusted') ? 0.5 : words.length > 1 ? 0.25 : 0);
}
