// SQL that reads numbers as the local reader does. A plain one costs a cast, and only the others a regular expression.
import { MULTIPLIERS, type NumberStyle } from '../input/cells/units';
import { fixedUnits } from '../time/duration';
import type { SparkRequest } from './request';
import { call, escapeRegex, explained, literal, literals, mapOf, regex } from './sql';

const FULL_WIDTH = '０１２３４５６７８９．，－＋％（）￥＄';

function isMissingSql(text: string, { grammar, constants }: SparkRequest): string {
  const words = constants.value(
    'MISSING_WORDS',
    'What stands for a missing value.',
    `array(${literals(grammar.missing)})`,
  );
  const marks = constants.pattern('MISSING_MARKS', 'Other marks of a missing value.', `(?i)${grammar.markedMissing}`);
  return `array_contains(${words}, lower(trim(coalesce(${text}, '')))) OR trim(${text}) RLIKE ${marks}`;
}

/** Java allows one `d` after a number. With it added, `1d`, `1f`, `NaN` and `Infinity` no longer pass for numbers. */
function plainSql(text: string): string {
  return `try_cast(${text} || 'd' AS DOUBLE)`;
}

function replaced(text: string, pattern: string, replacement: string): string {
  return `regexp_replace(${text}, ${pattern}, ${literal(replacement)})`;
}

function translated(text: string, from: string, to: string): string {
  return `translate(${text}, ${literal(from)}, ${literal(to)})`;
}

function withoutUnit(text: string, { unit, multiplies }: NumberStyle): string {
  const endings = [
    ...(unit === undefined ? [] : [[escapeRegex(unit), '']]),
    ...(multiplies ? [...MULTIPLIERS].map(([letter, power]) => [letter, `e${power}`]) : []),
  ];
  return endings.reduce((inner, [ending, to]) => replaced(inner, regex(`(?U)\\s?${ending}$`), to), text);
}

/** A number with thousands, a currency, a percent sign, brackets or a unit. */
function ornateSql(text: string, style: NumberStyle, { grammar, dataset, constants }: SparkRequest): string {
  const isWide = dataset.reading.firstRows.some((row) => row.some((cell) => /[０-９]/.test(cell)));
  const narrow = isWide ? translated(text, FULL_WIDTH, FULL_WIDTH.normalize('NFKC')) : text;
  const odd = constants.value(
    'ODD_MARKS',
    'Two other minus signs and three other spaces.',
    literal('−–\u00a0\u202f\u2009'),
  );
  const tidy = `translate(${withoutUnit(`trim(${narrow})`, style)}, ${odd}, '--   ')`;
  const currency = constants.pattern('CURRENCY', 'The sign or the code of a currency.', grammar.currency);
  const digits = grammar.digits[style.decimal].replace(/\((?!\?)/g, '(?:');
  const shape = constants.pattern(
    'ORNATE_NUMBER',
    'A number with @ for its currency. Group 3 has its digits, and the others its signs. Any other text fills no group.',
    `(?is)^(?=[^()]*$|.*\\(.*\\))([(+-]?) *@? *([(+-]?) *(${digits}) *\\)? *[@%]?\\)?(-?)$|.+`,
  );
  const marks = constants.value(
    'NUMBER_MARKS',
    'The bracket of a negative number, the decimal mark, and the marks between thousands.',
    literal(`(${style.decimal === '.' ? '.,' : ',.'} '’`),
  );
  const bare = replaced(replaced(tidy, currency, '@'), shape, '$1$2$4$3');
  return `try_cast(${call('translate', [bare, `${marks}, '-.'`])} AS DOUBLE)`;
}

/**
 * The number in a text, or NULL.
 * @param marksUnreadable Gives NaN for a text that is neither a number nor missing.
 */
export function numberSql(text: string, style: NumberStyle, request: SparkRequest, marksUnreadable = false): string {
  return call('coalesce', [
    style.decimal === '.'
      ? explained('A plain number. With the d added, a cast takes neither 1d nor NaN for one.', plainSql(text))
      : `if(${text} RLIKE '^-?[0-9]+,?[0-9]*$', double(replace(${text}, ',', '.')), NULL)`,
    explained(
      'Only if that fails: one with thousands, a currency, a unit or brackets.',
      ornateSql(text, style, request),
    ),
    marksUnreadable &&
      explained('NaN marks a cell that is unreadable.', `if(${isMissingSql(text, request)}, NULL, double('NaN'))`),
  ]);
}

/** A FLOAT is not among these: as text it is 1.1, and as a DOUBLE 1.100000023841858. */
export function isNumericSql(column: string): string {
  return `typeof(${column}) RLIKE '^(double|decimal|[a-z]*int$)'`;
}

export function typedNumberSql(column: string): string {
  return `nanvl(try_cast(${column} AS DOUBLE), NULL)`;
}

/** A column of any type as the text that the extract would have. */
export function numberAsText(column: string, { decimal }: NumberStyle): string {
  const text = `string(${column})`;
  return decimal === '.' ? text : `if(typeof(${column}) = 'string', ${text}, replace(${text}, '.', ','))`;
}

/** A session gap in microseconds, from seconds or from a duration. It is NULL where missing, and 0 where unreadable. */
export function gapSql(text: string, request: SparkRequest): string {
  const units = fixedUnits().flatMap(([name, micros]): [string, number][] => [
    [name, micros],
    ...(name.length > 1 ? [[`${name}s`, micros] as [string, number]] : []),
  ]);
  const terms = `regexp_extract_all(lower(${text}), '[0-9.]+ *[^0-9., ]+', 0)`;
  const lengths = request.constants.value('UNIT_LENGTHS', 'The microseconds in each unit of time.', mapOf(units));
  const size = `try_element_at(${lengths}, regexp_extract(term, '[^0-9., ]+', 0))`;
  const term = `try_cast(regexp_extract(term, '[0-9.]+', 0) AS DOUBLE) * ${size}`;
  const duration = `if(${text} RLIKE '^[0-9.]', aggregate(${terms}, 0D, (total, term) -> total + ${term}), 0)`;
  const seconds = plainSql(`replace(${text}, ',', '.')`);
  const micros = `try_cast(round(coalesce(${seconds} * 1000000, ${duration})) AS BIGINT)`;
  return `if(${isMissingSql(text, request)}, NULL, coalesce(${micros}, 0))`;
}
