import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ScanJob } from '../../src/input/scan/job';
import type { TimeSpelling } from '../../src/input/types';
import { mutate, mutations } from '../support/dialects';
import { scanText, valueAt } from '../support/scanning';

type Parts = Record<string, string>;
type TimeForm = [spelling: TimeSpelling, write: (parts: Parts, next: Parts) => string[]];

const MONTHS = 'Januar Février März April May June July August September October November December'.split(' ');
const date = (pattern: string, clock: string, more = {}) =>
  ({ kind: 'date', pattern, clock, hasOffset: false, ...more }) as TimeSpelling;
const twelve = (hour: string) => `${+hour % 12 || 12}`;
const iso = ({ Y, m, d, H, M, S }: Parts) => `${Y}-${m}-${d} ${H}:${M}:${S}`;

/** Each form writes the time to the second. */
const TIME_FORMS: TimeForm[] = [
  [date('%Y-%m-%d', 'colons'), (parts) => [iso(parts)]],
  [date('%Y-%m-%d', 'colons'), (parts) => [iso(parts).replaceAll('-', '- ')]],
  [date('%Y-%m-%d', 'colons'), (parts) => [`${iso(parts)},0000001`]],
  [date('%Y-%m-%d', 'colons', { hasOffset: true }), (parts) => [`${iso(parts)} UTC`]],
  [date('%Y-%m-%d', 'colons', { isSpan: true }), (parts, next) => [`${iso(parts)} – ${iso(next)}`]],
  [
    date('%Y-%m-%d', 'colons', { isSpan: true, hasOffset: true }),
    (parts, next) => [`${iso(parts)}+00:00/${iso(next)}Z`],
  ],
  [
    date('%d %b %Y', 'colons'),
    ({ Y, m, d, H, M, S }) => [`${+d} ${MONTHS[+m - 1]} ${Y} at ${twelve(H)}.${M}.${S}${+H < 12 ? 'a' : 'p'}m`],
  ],
  [
    date('%d.%m.%Y', 'none', { clockColumn: 'colons' }),
    ({ Y, m, d, H, M, S }) => [`Mon, ${d}.${m}.${Y}`, `${+H}:${M}:${S}`],
  ],
  [date('%Y%m%d', 'none', { clockColumn: 'hhmmss' }), ({ Y, m, d, H, M, S }) => [Y + m + d, `${+(H + M + S)}`]],
  [date('%Y%m%d', 'hhmmss'), ({ Y, m, d, H, M, S }) => [`${Y}${m}${d}:${H}${M}${S}`]],
  [
    { kind: 'custom', pattern: '%S.%M.%I%p %j/%Y', hasOffset: false },
    ({ Y, j, H, M, S }) => [`${S}.${M}.${twelve(H)}${+H < 12 ? 'AM' : 'PM'}`, `${j}/${Y}`],
  ],
  [
    { kind: 'parts', parts: ['year', 'month', 'day', 'hour', 'minute', 'second'] },
    ({ Y, m, d, H, M, S }) => [Y, m, d, H, M, S].map((part) => `${+part}`),
  ],
  [
    { kind: 'parts', parts: ['year', 'dayOfYear', 'clock'] },
    ({ Y, j, H, M, S }) => [Y, j, S === '00' ? `${+(H + M)}` : `${H}:${M}:${S}`],
  ],
  [date('%d %b %Y', 'colons'), (parts) => [`${+parts.d} ${MONTHS[+parts.m - 1]} ${parts.Y} ${iso(parts).slice(11)}`]],
  [{ kind: 'serial' }, ({ epoch }) => [(25_569 + +epoch / 86_400).toFixed(7)]],
  [{ kind: 'epoch', unit: 'mixed' }, ({ epoch, d }) => [epoch + '000'.repeat(+d % 4)]],
];

const grouped = (size: string, group: string) => size.replace(/\B(?=(\d{3})+\.)/g, group);
/** Each form writes a number of two decimals, given without its sign. */
const NUMBER_FORMS: [style: object, write: (size: string, isNegative: boolean) => string][] = [
  [{}, (size, isNegative) => `${isNegative ? '-' : '+'}${size}`],
  [{}, (size, isNegative) => `${isNegative ? '-' : ''}$${grouped(size, ',')}`],
  [{}, (size, isNegative) => (isNegative ? `(${grouped(size, "'")})` : `${size}%`)],
  [{}, (size, isNegative) => `${isNegative ? '-' : ''}${Number(size).toExponential()}`],
  [{ decimal: ',' }, (size, isNegative) => `${isNegative ? '−' : ''}${grouped(size, '\u202f').replace('.', ',')} €`],
  [
    { decimal: ',' },
    (size, isNegative) => `${grouped(size, '_').replace('.', ',').replaceAll('_', '.')}${isNegative ? '-' : ''}`,
  ],
  [{ unit: 'µg/m3' }, (size, isNegative) => `${isNegative ? '-' : ''}${size} µg/m3`],
  [{ multiplies: true }, (size, isNegative) => `${isNegative ? '-' : ''}${Number(`${size}e-3`).toFixed(5)}K`],
];

function partsOf(seconds: number): Parts {
  const [Y, m, d, H, M, S] = new Date(seconds * 1000).toISOString().split(/\D/);
  return { Y, m, d, H, M, S, epoch: `${seconds}`, j: `${Math.floor((seconds - Date.parse(Y) / 1000) / 86_400) + 1}` };
}

const table = fc
  .record({
    times: fc.constantFrom(...TIME_FORMS),
    numbers: fc.constantFrom(...NUMBER_FORMS),
    delimiter: fc.constantFrom(',', ';', '\t', ' ', '  '),
    padding: fc.constantFrom('', '', ' '),
    start: fc.integer({ min: 1e9, max: 2e9 }),
    step: fc.constantFrom(1, 60, 3600, 86_400),
    cents: fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 40, maxLength: 60 }),
  })
  .map(({ times: [time, writeTime], numbers: [style, writeNumber], delimiter, padding, start, step, cents }) => {
    const seconds = cents.map((_, row) => start - (start % step) + row * step * (step === 1 ? 7 : 1));
    const cell = (text: string) => (text.includes(delimiter) ? `"${text}"` : text + padding);
    const rows = seconds.map((at, row) => [
      `n${(row >> 3) % 2}`,
      ...writeTime(partsOf(at), partsOf(at + step)),
      writeNumber((Math.abs(cents[row]) / 100).toFixed(2), cents[row] < 0),
      'end',
    ]);
    const timeColumns = rows[0].slice(3).map((_, place) => place + 1);
    const values = [valueAt(timeColumns.length + 1, style)];
    const roles: Partial<ScanJob['roles']> = { time, timeColumns, values, seriesColumns: [0] };
    const shape = { delimiter, columnCount: rows[0].length };
    return { lines: rows.map((cells) => cells.map(cell).join(delimiter)), roles, shape, seconds, cents };
  });

test('the kernel reads every row of each form of time and number, exactly', async () => {
  await fc.assert(
    fc.asyncProperty(table, async ({ lines, roles, shape, seconds, cents }) => {
      const { points, counts } = await scanText(lines, roles, 'fast', shape);
      expect([...points.times]).toEqual(seconds.map((at) => at * 1e6));
      expect([...points.values]).toEqual(cents.map((amount) => amount / 100));
      expect(counts.fastRows).toBe(lines.length);
    }),
  );
});

test('on damaged rows of those forms, the kernel and the general reader agree', async () => {
  await fc.assert(
    fc.asyncProperty(table, mutations, async ({ lines, roles, shape }, changes) => {
      const damaged = [lines[0], mutate(lines.slice(1).join('\n'), changes)];
      const [fast, general] = await Promise.all(
        (['fast', 'general'] as const).map((path) =>
          scanText(damaged, roles, path, shape).then(
            ({ points, names, problems, counts }) => ({ points, names, problems, counts: { ...counts, fastRows: 0 } }),
            (error) => error.detail ?? Promise.reject(error),
          ),
        ),
      );
      expect(fast).toEqual(general);
    }),
  );
});

const DAILY_FORMS: [pattern: string, write: (parts: Parts) => string][] = [
  ['%Y-%m-%d', ({ Y, m, d }) => `${Y}-${m}-${d}`],
  ['%Y%m%d', ({ Y, m, d }) => Y + m + d],
  ['%d.%m.%Y', ({ Y, m, d }) => `"${d}.${m}.${Y}"`],
  ['%m/%d/%Y', ({ Y, m, d }) => `${+m}/${+d}/${Y}`],
  ['%d-%b-%Y', ({ Y, m, d }) => `${d}-${MONTHS[+m - 1].slice(0, 3)}-${Y}`],
];

const dailyTable = fc
  .record({
    form: fc.constantFrom(...DAILY_FORMS),
    firstDay: fc.integer({ min: 0, max: 30_000 }),
    steps: fc.array(fc.constantFrom(0, 1, 1, 1, 3, -1, 31), { minLength: 40, maxLength: 80 }),
  })
  .map(({ form: [pattern, write], firstDay, steps }) => {
    let day = firstDay;
    const seconds = steps.map((step) => 86_400 * (day += step));
    const lines = seconds.map((at, row) => `n${(row >> 4) % 2},${write(partsOf(at))},skipped,${row}`);
    const roles = { time: date(pattern, 'none'), timeColumns: [1], values: [valueAt(3)], seriesColumns: [0] };
    return { lines, roles, seconds };
  });

test('the kernel reads dates without a clock exactly, within a month and across its ends', async () => {
  await fc.assert(
    fc.asyncProperty(dailyTable, async ({ lines, roles, seconds }) => {
      const { points, counts } = await scanText(lines, roles, 'fast');
      expect([...points.times]).toEqual(seconds.map((at) => at * 1e6));
      expect([...points.seriesIds]).toEqual(lines.map((_, row) => (row >> 4) % 2));
      expect(counts.fastRows).toBe(lines.length);
    }),
  );
});

test('a day that its month lacks is unreadable, and a clock is read, after plain dates of that month', async () => {
  const cells = ['27', '28', '29', '27', '00', '26', '2x', '25', '25 06:00', '26'].map((day) => `2023-02-${day},1`);
  const { points, problems } = await scanText(cells, { time: date('%Y-%m-%d', 'colons') }, 'fast');
  expect(problems.map(({ line }) => line)).toEqual([3, 5, 7]);
  const days = [...points.times].map((time) => (time / 1000 - Date.UTC(2023, 0, 31)) / 86_400_000);
  expect(days).toEqual([27, 28, 27, 26, 25, 25.25, 26]);
});
