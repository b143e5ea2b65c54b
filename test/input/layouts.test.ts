import { describe, expect, test } from 'vitest';
import { describeColumns } from '../../src/input/describe';
import { guessReading } from '../../src/input/preview/guess-reading';
import type { Dataset } from '../../src/input/types';
import { wordMessage } from '../../src/messages/message';
import { isoDay, isoMinute, walk } from '../support/files';
import { pointsOf, read } from '../support/reading';

const LEVELS = walk(3000);
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const pad = (number: number, width = 2): string => String(number).padStart(width, '0');
const month = (index: number): string => `${1990 + Math.floor(index / 12)}-${pad((index % 12) + 1)}-01`;
const notesOf = ({ notes }: Dataset): string => notes.map((note) => wordMessage(note)).join('\n');
const monthly = (count: number): string[] => LEVELS.slice(0, count).map((level, index) => `${month(index)} ${level}`);

/** Reads in both ways, which have to agree. */
async function readBoth(text: string, options = {}): Promise<Dataset> {
  const dataset = await read(text, options);
  expect(pointsOf(await read(text, options, { tuning: { generalReaderOnly: true } }))).toEqual(pointsOf(dataset));
  return dataset;
}

describe('headers', () => {
  const row = (index: number): string =>
    ` ${1990 + Math.floor(index / 12)} ${(index % 12) + 1} ${(1990 + (index + 0.5) / 12).toFixed(3)} ${LEVELS[index]} 0.1`;

  test.each(['# Flask samples\n#  decimal  average\n', '% Land only\n% Year, Month, Mean\n\n'])(
    'the comment %j does not fit the rows, and is none',
    async (comments) => {
      expect(pointsOf(await readBoth(comments + lines(60, row)))).toEqual(monthly(60));
    },
  );

  test('a comment that fits the rows is one', async () => {
    const { reading } = await read(`% Land only\n% year month decimal mean error\n${lines(60, row)}`);
    expect(reading.columns[reading.values[0].column].name).toBe('mean');
  });

  test('one that comes again under a comment costs no rows above it', async () => {
    const part = (from: number, count: number): string =>
      `date,v\n${lines(count, (at) => `${month(from + at)},${LEVELS[from + at]}`)}`;
    expect(pointsOf(await read(`${part(0, 2)}# paused,1\n${part(2, 5)}`))).toEqual(monthly(7));
  });

  test('one name stands for a date and its clock', async () => {
    const text = `Date,Low,Close\n${lines(30, (row) => `${isoMinute(row).replace('T', ',')},1.5,${LEVELS[row]}`)}`;
    expect(pointsOf(await readBoth(text))[7]).toBe(`${isoMinute(7)} ${LEVELS[7]}`);
  });
});

describe('times', () => {
  test.each([3, 50])('of %i years with their quarters and months, the months are read', async (years) => {
    const text =
      '"Title","Prices"\n"CDID","AB12"\n"Unit","Index"\n"Release date","17-01-2040"\n"Important notes",\n' +
      lines(years, (year) => `"${1990 + year}","1.${year}"`) +
      lines(4 * years, (at) => `"${1990 + (at >> 2)} Q${(at % 4) + 1}","2.${at}"`) +
      lines(12 * years, (at) => `"${1990 + Math.floor(at / 12)} ${MONTHS[at % 12]}","${LEVELS[at]}"`);
    const dataset = await readBoth(text, { strict: 'true' });
    expect(pointsOf(dataset)).toEqual(monthly(12 * years));
    expect(notesOf(dataset)).toContain(`${5 * years} longer ones left out`);
  });

  test.each([
    [24, '2020-01-07T02:00:00'],
    [48, '2020-01-07T01:00:00'],
    [96, '2020-01-07T00:30:00'],
  ])('a day of %i periods', async (count, third) => {
    const text = `date,Trading Period,load\n${lines(5 * count, (at) => `${isoDay(Math.floor(at / count))},${(at % count) + 1},${LEVELS[at]}`)}`;
    expect(pointsOf(await readBoth(text))[count + 2]).toBe(`${third} ${LEVELS[count + 2]}`);
  });

  test.each([1, -1])("a zone's name gives offsets, through the hour that repeats (direction %i)", async (direction) => {
    const clocks = ['00:00', '00:30', '01:00', '01:30', '01:00', '01:30', '02:00', '02:30'];
    const rows = clocks.map((clock, at) => `20231105 ${clock}:00 America/New_York,${at + 1}.5\n`);
    const { series } = await readBoth(`date,close\n${(direction > 0 ? rows : rows.toReversed()).join('')}`);
    expect([...series[0].times]).toEqual(clocks.map((_, at) => Date.UTC(2023, 10, 5, 4, 30 * at) * 1000));
    expect([...series[0].values]).toEqual(clocks.map((_, at) => at + 1.5));
  });

  test('a 12 may be a month, and so proves no order of day and month', async () => {
    const dataset = await read(`date,v\n${lines(12, (at) => `${pad(at + 1)}/01/2020,${LEVELS[at]}`)}`);
    expect(pointsOf(dataset).at(-1)).toBe(`2020-12-01 ${LEVELS[11]}`);
  });

  test('a decimal year', async () => {
    const dataset = await readBoth(
      `Year,extent\n${lines(30, (at) => `${(2001 + (at + 0.5) / 12).toFixed(3)},${LEVELS[at]}`)}`,
    );
    // 0.042 of 365 days is 15.3 days.
    expect(pointsOf(dataset)[0]).toBe(`2001-01-16 ${LEVELS[0]}`);
    expect(notesOf(dataset)).toContain('decimal years');
  });

  test('a clock with its fraction after a space', async () => {
    const text = lines(40, (at) => `20240305 0930${pad(at)} ${pad(at * 10_000, 7)};${LEVELS[at]};3`);
    expect(pointsOf(await readBoth(text))[13]).toBe(`2024-03-05T09:30:13.013 ${LEVELS[13]}`);
  });

  test('a date with a clock in no known format is refused, and not left for the row order', async () => {
    await expect(read(lines(40, (at) => `20240305 09h30m${pad(at)};${LEVELS[at]}`))).rejects.toThrow('no known format');
  });

  test("pandas' elapsed times are seconds", async () => {
    const dataset = await readBoth(
      `time,v\n${lines(40, (at) => `${at >> 3} days 0${at % 8}:00:01.500000,${LEVELS[at]}`)}`,
    );
    expect(dataset.series[0].times[9]).toBe(86_400 + 3601.5);
    expect(notesOf(dataset)).toContain('elapsed');
  });

  test("a spreadsheet's day numbers under the name time, but not seconds of the day", async () => {
    const table = (time: (at: number) => string) => read(`time,v\n${lines(50, (at) => `${time(at)},${LEVELS[at]}`)}`);
    expect(pointsOf(await table((at) => (45_292 + at / 24).toFixed(8)))[5]).toBe(`2024-01-01T05:00:00 ${LEVELS[5]}`);
    const seconds = await table((at) => String(34_200 + at / 2));
    expect(seconds.series[0].axis.kind).toBe('index');
    expect(notesOf(seconds)).toContain('--time-format excel');
  });

  test('a refused file has the time column that its error names', async () => {
    const text = `n,when,v\n${lines(90, (at) => `${at},day ${at} of 90,${LEVELS[at]}`)}`;
    await expect(read(text)).rejects.toThrow('"when"');
    const bytes = Buffer.from(text);
    expect((await guessReading({ bytes, size: bytes.length }, {}))?.timeColumns).toEqual([1]);
  });
});

describe('values', () => {
  test.each([1, 700])('status flags from row %i on', async (first) => {
    const cell = (at: number) => (at === 800 ? ': c' : `${LEVELS[at]}${at >= first && at < first + 3 ? ' e' : ''}`);
    const dataset = await readBoth(`date;rate\n${lines(900, (at) => `${month(at)};${cell(at)}`)}`, { strict: 'true' });
    expect(pointsOf(dataset)).toEqual(monthly(900).toSpliced(800, 1));
    expect(notesOf(dataset)).toContain('status flags');
  });

  test.each([30, 2000])('a total that changes by next to nothing in %i rows is no measurement', async (count) => {
    const text = `time,total,used\n${lines(count, (at) => `${isoMinute(at)},${at < 9 ? 16_300_120 : 16_300_124},${LEVELS[at]}`)}`;
    expect((await read(text)).series[0].values[3]).toBe(LEVELS[3]);
  });

  test('bounds are named as the cause', async () => {
    const text = `date,nitrate\n${lines(30, (at) => `${isoDay(at)},${at % 5 === 0 ? 2.5 : '<1'}`)}`;
    await expect(read(text)).rejects.toThrow(/"nitrate" give a bound, such as "<1"/);
  });

  test.each([['2021'], ['2021', '2022']])('names down and only %s across are refused', async (...years) => {
    const text = `country,${years}\n${lines(20, (at) => `C${'abcdefghijklmnopqrst'[at]},${years.map(() => 300 * at + 0.5)}`)}`;
    await expect(read(text)).rejects.toThrow('holds no series');
    expect((await read(text, { value: '2' })).pointCount).toBe(20);
  });
});

describe('short rows between spaces', () => {
  const field = (cell: string | number): string => String(cell).padStart(5);
  const year = (number: number, cells: (string | number)[], mean: string | number): string =>
    `${number} ${[...cells, mean].map(field).join('')}  ${number}\n`;
  const full = (number: number): number[] => MONTHS.map((_, at) => 100 + ((number * 7 + at * 13) % 50));
  const header = `Year ${[...MONTHS, 'Mean'].map(field).join('')}  Year\n`;
  const middle = Array.from({ length: 20 }, (_, at) => year(2001 + at, full(at), 77)).join('');
  const stars = year(2021, [111, 112, 113, ...Array(9).fill('*****')], '*****');
  const last = ['2021-01-01 111', '2021-02-01 112', '2021-03-01 113'];

  test('each cell is read in the column where it stands', async () => {
    const points = pointsOf(
      await readBoth(header + year(2000, [...Array(10).fill(''), 101, 102], 77) + middle + stars),
    );
    expect(points.slice(0, 2)).toEqual(['2000-11-01 101', '2000-12-01 102']);
    expect(points.slice(2 + 240)).toEqual(last);
  });

  test('a mean called J-D is no day of the year, and a second Year no second table', async () => {
    const { pointCount, reading } = await read(header.replace('Mean', ' J-D') + middle);
    expect([pointCount, reading.otherTables]).toEqual([240, undefined]);
  });

  test('a line with the first and last year, and one with a code below, are no rows', async () => {
    const rows = lines(20, (at) => ` ${2001 + at} ${full(at).map(field).join('')}`);
    const points = pointsOf(await readBoth(` 2001  2020\n${rows} -999\n An index\n`));
    expect([points.length, points[0]]).toEqual([240, '2001-01-01 100']);
  });

  test('without alignment, nothing after a run of stars is read', async () => {
    const ragged = (header + middle + stars).replace(/ +/g, ' ').replace('2005 ', '2005      ');
    expect(pointsOf(await readBoth(ragged)).slice(240)).toEqual(last);
  });

  test('beside a column of text, an empty value does not take the next number', async () => {
    const row = (at: number): string => `${isoDay(at)} ok ${(at === 9 ? '' : String(LEVELS[at])).padStart(8)}   555`;
    const { series, missingCount } = await readBoth(`date       qc    value count\n${lines(30, row)}`);
    expect([[...series[0].values], missingCount]).toEqual([LEVELS.slice(0, 30).toSpliced(9, 1), 1]);
  });
});

describe('several tables', () => {
  const table = (title: string, names: string, from: number, shift = 0): string =>
    `${title}${names}\n${lines(50, (at) => `${isoDay(from + at)},${LEVELS[at] + shift}`)}`;
  const first = table('North\n', 'date,flow', 0);
  const others = (dataset: Dataset) => describeColumns(dataset).find(([role]) => role === 'Tables')?.[1];

  test.each([
    ['other names', table('', 'date,forecast', 50, 500), '"date, forecast"'],
    ['another title', table('South\n', 'date,flow', 0, 500), '"South"'],
    ['another shape', `# By country\nname,code,share\n${lines(200, (at) => `N${at},x,${at}.5`)}`, '"By country"'],
  ])('one under another, with %s', async (_, second, title) => {
    const dataset = await read(`${first}\n${second}`);
    expect([...dataset.series[0].values]).toEqual(LEVELS.slice(0, 50));
    expect(others(dataset)).toBe(`not read: ${title}`);
    await expect(read(`${first}\n${second}`, { strict: 'true' })).rejects.toThrow('several tables');
  });

  test('files that were joined are one table', async () => {
    expect((await read(`${first}\n${table('Saved later\n', 'date,flow', 50)}`)).pointCount).toBe(100);
  });

  test('side by side', async () => {
    const text = `Gold,,,Tin,\nDate,Last,,Date,Last\n${lines(30, (at) => `${isoDay(at)},${LEVELS[at]},,${isoDay(at + 9)},7.${at}`)}`;
    expect(others(await read(text))).toBe('not read: "Tin"');
  });
});
