import fc from 'fast-check';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Writers of a time, from its ISO parts. A tab stands for the separator between two columns. */
const TIME_STYLES: ((parts: Record<string, string>, seconds: number) => string)[] = [
  ({ Y, m, d, H, M, S }) => `${Y}-${m}-${d}T${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${Y}-${m}-${d} ${H}:${M}:${S}.000Z`,
  ({ Y, m, d, H, M, S }) => `${Y}/${m}/${d} ${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${d}/${m}/${Y} ${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${+m}/${+d}/${Y} ${+H % 12 || 12}:${M}:${S} ${+H < 12 ? 'AM' : 'PM'}`,
  ({ Y, m, d, H, M, S }) => `${d}.${m}.${Y}\t${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${d}-${MONTHS[+m - 1]}-${Y.slice(2)} ${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${MONTHS[+m - 1]} ${+d}, ${Y} ${H}:${M}:${S}`,
  ({ Y, m, d, H, M, S }) => `${Y}${m}${d} ${H}${M}${S}`,
  (_, seconds) => `${new Date((seconds + 19_800) * 1000).toISOString().slice(0, 19)}+05:30`,
  (_, seconds) => `${seconds}`,
  (_, seconds) => `${seconds}000`,
  (_, seconds) => `${seconds}000000000`,
];

export const dialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  timeStyle: fc.nat(TIME_STYLES.length - 1),
  decimal: fc.constantFrom('.', ','),
  quoteAll: fc.boolean(),
  padding: fc.constantFrom('', '', ' '),
  trailing: fc.boolean(),
  title: fc.boolean(),
  hasNames: fc.boolean(),
  hasRemarks: fc.boolean(),
  isNewestFirst: fc.boolean(),
  endsLine: fc.boolean(),
});

export const rows = fc
  .array(
    fc.record({
      step: fc.integer({ min: 1, max: 200_000 }),
      value: fc.oneof(
        fc.integer({ min: -1e7, max: 1e7 }).map((cents) => cents / 100),
        fc.double({ min: 0.001, max: 1e6, noNaN: true }),
      ),
      name: fc.constantFrom('AB', 'AB', 'Zürich €', 'a name of over sixteen bytes', 'a name of over sixteen bytes too'),
      remark: fc.constantFrom('', 'ok', 'two\nlines', 'say "hi"', 'a\r\n2024-01-01,5\nb', 'x,y;z'),
    }),
    { minLength: 12, maxLength: 120, size: 'max' },
  )
  .map((all) => {
    // The first row is on the 20th, which settles the order of day and month.
    let seconds = Date.UTC(2023, 10, 20) / 1000;
    return all.map((row, index) => ({ ...row, value: index === 0 ? 0.5 : row.value, seconds: (seconds += row.step) }));
  });

/** Writes rows in a dialect. */
export function write(all, style): string {
  const cell = (text: string) =>
    style.padding +
    (style.quoteAll || /["\r\n]/.test(text) || text.includes(style.separator)
      ? `"${text.replaceAll('"', '""')}"`
      : text);
  const line = (name, time, remark, value) =>
    [...(style.hasNames ? [name] : []), ...time, ...(style.hasRemarks ? [remark] : []), value]
      .map(cell)
      .join(style.separator) + (style.trailing ? style.separator : '');
  const timeCells = (seconds) => {
    const [Y, m, d, H, M, S] = new Date(seconds * 1000).toISOString().split(/\D/);
    return TIME_STYLES[style.timeStyle]({ Y, m, d, H, M, S }, seconds).split('\t');
  };
  const header = line('Ticker', timeCells(0).length === 2 ? ['Date', 'Time'] : ['Time'], 'Remark', 'Close');
  const body = (style.isNewestFirst ? all.toReversed() : all).map(({ name, seconds, remark, value }) =>
    line(name, timeCells(seconds), remark, String(value).replace('.', style.decimal)),
  );
  return (
    [...(style.title ? ['Exported prices', ''] : []), header, ...body].join(style.lineEnd) +
    (style.endsLine ? style.lineEnd : '')
  );
}

/** Small changes of the kinds that damage real files. */
export const mutations = fc.array(
  fc.record({
    at: fc.nat(100_000),
    cut: fc.nat(3),
    insert: fc.constantFrom(
      '',
      '"',
      '""',
      ',',
      ';',
      '\n',
      '\r',
      ' ',
      '\t',
      '0',
      '9',
      '-',
      '+',
      '.',
      ':',
      'e',
      'T',
      'Z',
      'NA',
      '#',
      '\0',
      'é',
      '\u00a0',
      '\n\n',
      ' PM',
    ),
  }),
  { maxLength: 12 },
);

export function mutate(text: string, changes): string {
  return changes.reduce((changed, { at, cut, insert }) => {
    const position = (at * 7919) % (changed.length + 1);
    return changed.slice(0, position) + insert + changed.slice(position + cut);
  }, text);
}
