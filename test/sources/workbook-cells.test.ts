// What the cells of a sheet mean. Opening a workbook and its limits are in archives.test.ts.
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openSourceRows } from '../../src/input/preview/source-rows';
import { readSources } from '../../src/input/sources/read-sources';
import { wordMessage } from '../../src/messages/message';
import { pointsOf } from '../support/reading';
import { type SheetCell, sheetXml, styled, workbookOf, zipOf } from '../support/sources';

const read = (sheet: SheetCell[][] | string, options = {}) => readSources({ bytes: workbookOf({ sheet }) }, options);
const notesOf = ({ notes }) => notes.map((note) => wordMessage(note));
const date = (iso: string) => styled(Date.parse(iso) / 86_400_000 + 25_569, 'date');
const day = (number: number) => date(`2024-01-${String(number).padStart(2, '0')}`);
const daily = (cells: SheetCell[]) => [['date', 'close'], ...cells.map((cell, at) => [day(at + 1), cell])];

describe('numbers', () => {
  test.each([
    ['a typed comma', [100.001, '101,25', 100.003], {}, [100.001, 101.25, 100.003]],
    ['mostly text', ['1.001,5', '€ 2,5', 100.001, 'Fr.3,5'], {}, [1001.5, 2.5, 100.001, 3.5]],
    ["the user's mark", [100.001, '1.234', '1,234'], { decimal: ',' }, [100.001, 1234, 1.234]],
    ['a unit', ['15,2 °C', '16,25 °C', 15.125], {}, [15.2, 16.25, 15.125]],
    ['only text and whole numbers', ['1,5', 2000, '3,25'], {}, [1.5, 2000, 3.25]],
  ])('stored ones stay beside %s', async (_, cells, options, expected) => {
    const dataset = await read(daily(cells), options);
    expect([[...dataset.series[0].values], notesOf(dataset)]).toEqual([expected, []]);
  });

  test('the size of the stored ones says what 1,234 is, with a note; they themselves need none', async () => {
    const [small, large] = [await read(daily([1.125, '1,234', 1.5])), await read(daily([1125.5, '1,234', 1500]))];
    expect([small.series[0].values[1], large.series[0].values[1]]).toEqual([1.234, 1234]);
    expect(notesOf(small)).toEqual([expect.stringMatching(/^"1,234" was read as 1.234/)]);
    expect(notesOf(await read(daily([1.125, 1.234, 1.375])))).toEqual([]);
  });

  test("a High in text does not lend its mark to the stored Close, and the Data tab's rows agree", async () => {
    const rows = [['date', 'high', 'low', 'close'], ...[1, 2, 3].map((at) => [day(at), '200,5', '50,5', 100.001])];
    const [{ values, candles }] = (await read(rows, { candles: 'true' })).series;
    expect([values[0], candles.high[0]]).toEqual([100.001, 200.5]);
    const shown = await openSourceRows({ bytes: workbookOf({ rows }) }, {}, undefined, new AbortController().signal);
    expect((await shown.records(2, 2, ','))[0].cells).toEqual(['2024-01-01', '200.5', '50.5', '100.001']);
  });
});

describe('dates', () => {
  const timesOf = async (cells: SheetCell[], options = {}) => {
    const dataset = await read([['date', 'close'], ...cells.map((cell, at) => [cell, at + 0.5])], options);
    return { times: pointsOf(dataset).map((point) => point.split(' ')[0]), notes: notesOf(dataset) };
  };

  test.each([
    ['few', [day(12), '13/01/2024', day(14)], {}],
    ['most', ['Jan 12, 2024', 'Jan 13, 2024', day(14)], {}],
    ["the user's format", ['12|01|2024', day(13), '14|01|2024'], { timeFormat: '%d|%m|%Y' }],
  ])('typed ones are read among stored ones: %s', async (_, cells, options) => {
    expect(await timesOf(cells, options)).toEqual({ times: ['2024-01-12', '2024-01-13', '2024-01-14'], notes: [] });
  });

  test('the stored ones give the order of day and month, and the century', async () => {
    for (const [typed, order] of Object.entries({ '03/01/2024': 'day', '01/03/2024': 'month' })) {
      const { times, notes } = await timesOf([day(1), day(2), typed, day(4)]);
      expect([times[2], notes]).toEqual(['2024-01-03', [expect.stringContaining(`read ${order} first`)]]);
    }
    expect((await timesOf(['30.12.49', '31.12.49', date('1950-01-01')])).times[0]).toBe('1949-12-30');
  });

  test('a stored date in a title says nothing of the column below it', async () => {
    const rows = [[day(1)], ['date', 'close'], ['30.12.65', 1], ['30.12.70', 3], ['30.12.75', 2]];
    expect(pointsOf(await read(rows))[0]).toBe('1965-12-30 1');
  });

  test('dates that Excel stored with day and month swapped are pointed out', async () => {
    const { notes } = await timesOf([date('2024-11-01'), date('2024-12-01'), '13/01/2024', '14/01/2024']);
    expect(notes).toEqual([expect.stringMatching(/"date".*day and month swapped/)]);
  });
});

describe('hours and minutes', () => {
  test.each(['clock', 'elapsed'] as const)('24:00 as %s is the next midnight', async (style) => {
    const rows = [22, 23, 24].map((hour) => [day(1), styled(hour / 24, style), hour + 0.5]);
    expect(pointsOf(await read([['date', 'time', 'load'], ...rows])).at(-1)).toBe('2024-01-02T00:00:00 24.5');
  });

  test('a clock that was filled down past midnight is what Excel shows', async () => {
    const rows = [23, 24, 25].map((hour) => [day(hour < 24 ? 1 : 2), styled(hour / 24, 'clock'), hour + 0.5]);
    expect(pointsOf(await read([['date', 'time', 'load'], ...rows])).at(-1)).toBe('2024-01-02T01:00:00 25.5');
  });

  test('elapsed times are seconds, as the time and as the value', async () => {
    const log = await read([['elapsed', 'temp'], ...[0, 0.5, 1.5].map((days) => [styled(days, 'elapsed'), 9 - days])]);
    expect(pointsOf(log)).toEqual(['0 9', '43200 8.5', '129600 7.5']);
    expect(notesOf(log)).toEqual(['The durations in "elapsed" were read as seconds.']);
    const laps = await read(daily([61.5, 60, 62].map((seconds) => styled(seconds / 86_400, 'elapsed'))));
    expect([...laps.series[0].values]).toEqual([61.5, 60, 62]);
  });
});

describe('merged cells', () => {
  const rows = ['AAA', undefined, 'BBB', undefined].map((ticker, at) => [ticker, day(1 + (at % 2)), at + 0.5]);

  test('stand in all their rows, up to the last of the sheet, and a title stays one cell', async () => {
    const sheet = sheetXml([['Closes'], ['ticker', 'date', 'close'], ...rows], ['A5:A1048576', 'A1:C1', 'A3:A4']);
    const dataset = await read(sheet);
    const expected = ['AAA 2024-01-01 0.5', 'AAA 2024-01-02 1.5', 'BBB 2024-01-01 2.5', 'BBB 2024-01-02 3.5'];
    expect([pointsOf(dataset), dataset.unreadableCount + dataset.ignoredCount]).toEqual([expected, 0]);
  });

  test('may name a column in both rows of a header', async () => {
    const above = [
      ['Date', 'Close', undefined],
      [undefined, 'AAA', 'BBB'],
    ];
    const sheet = sheetXml([...above, ...[1, 2, 3].map((at) => [day(at), at + 0.5, 9 - at])], ['A1:A2', 'B1:C1']);
    expect((await read(sheet)).series.map(({ name, values }) => `${name} ${values[0]}`)).toEqual(['AAA 1.5', 'BBB 8']);
  });
});

test.each([
  ['tickers', ['AAA', 'BBB'], ['Open', 'Volume', 'Close', 'Bid', 'Ask', 'Size'], [3, 9]],
  ['prices', ['Open', 'Close'], ['A1', 'B1', 'C1', 'D1', 'E1', 'F1'], [7, 8, 9, 10, 11, 12]],
])('a header whose %s are merged over many columns gives every ticker', async (_, groups, names, closes) => {
  const merged = groups.flatMap((group) => names.map((_, at) => (at === 0 ? group : undefined)));
  const rows = [1, 2, 3].map((at) => [day(at), ...merged.map((_, column) => at * 1.5 + column)]);
  const { reading } = await read([[undefined, ...merged], [undefined, ...names, ...names], ['Date'], ...rows]);
  expect(reading.values.map(({ column }) => column)).toEqual(closes);
});

describe('sheets', () => {
  const data = daily([1.5, 3.5, 2.5]);

  test('a catalogue whose rows have one date, or nearly, holds no series', async () => {
    for (const starts of [Array(30).fill(1), [...Array(28).fill(1), 2, 3]]) {
      const listed = starts.map((start, at) => [`Item ${at % 2}`, day(start), 500 + at]);
      const bytes = workbookOf({ Index: [['Item', 'Series Start', 'No. Obs.'], ...listed], Data: data });
      expect((await readSources({ bytes })).sheets.chosen).toBe('Data');
    }
  });

  test.each([
    ['one series', ['Employed'], {}],
    ['several', ['Employed', 'Unemployed'], {}],
    ['the header given', ['Employed'], { headerRow: '1' }],
  ])('the names may stand over labelled rows of units and settings: %s', async (_, names, options) => {
    const settings = {
      Unit: '000',
      'Data Type': 'STOCK',
      Frequency: 'Month',
      'Collection Month': 1,
      'Series Start': day(1),
      ID: 'A1C',
    };
    const labelled = Object.entries(settings).map(([label, setting]) => [label, ...names.map(() => setting)]);
    const rows = [1, 2, 3].map((at) => [day(at), ...names.map((_, column) => at + column + 0.5)]);
    const { reading, unreadableCount, pointCount } = await read([[undefined, ...names], ...labelled, ...rows], options);
    expect([reading.columns[reading.values[0].column].name, pointCount, unreadableCount]).toEqual(['Employed', 3, 0]);
  });

  test('one of the labelled rows may have the tickers', async () => {
    const above = [
      [undefined, 'Close', 'Close'],
      ['Unit', 'USD', 'USD'],
      ['Code', 'AAA', 'BBB'],
      ['Source', 'x', 'x'],
    ];
    const { series } = await read([...above, ...[1, 2, 3].map((at) => [day(at), at + 0.5, 9 - at])]);
    expect(series.map(({ name }) => name)).toEqual(['AAA', 'BBB']);
  });

  test('a bad row of the cover does not stop --strict', async () => {
    const bytes = workbookOf({ Cover: daily([1.5, 2.5, '7o']), Data: data });
    expect((await readSources({ bytes }, { strict: 'true' })).sheets.chosen).toBe('Data');
  });

  const rewritten = (change: (name: string, xml: string) => [string, string], more = {}) => {
    const rows = [[{ xml: 't="s"><v>0</v>' }, { xml: 't="s"><v>1</v>' }], ...data.slice(1)];
    const parts = unzipSync(workbookOf({ 'a = b': rows }, { strings: '<si><t>day</t></si><si><t>x = 1</t></si>' }));
    const changed = Object.entries(parts).map(([name, bytes]) => change(name, Buffer.from(bytes).toString()));
    return readSources({ bytes: zipOf({ ...Object.fromEntries(changed), ...more }) });
  };
  const summary = (dataset) => [dataset.sheets.chosen, dataset.reading.columns[1].name, pointsOf(dataset)[0]];

  test('attributes may have spaces around their equals sign', async () => {
    const dataset = await rewritten((name, xml) => [name, xml.replaceAll('="', ' =\n"')]);
    expect(summary(dataset)).toEqual(['a = b', 'x = 1', '2024-01-01 1.5']);
  });

  test("the workbook's part is found by its relationship", async () => {
    const moved = (text: string) => text.replace('xl/', 'book/').replace('workbook.xml', 'main.xml');
    const root = '<Relationships><Relationship Type="x/officeDocument" Target="book/main.xml"/></Relationships>';
    const dataset = await rewritten((name, xml) => [moved(name), moved(xml)], { '_rels/.rels': root });
    expect(summary(dataset)).toEqual(['a = b', 'x = 1', '2024-01-01 1.5']);
    const letter = zipOf({ '_rels/.rels': root, 'book/main.xml': '<document/>', 'book/_rels/main.xml.rels': '<a/>' });
    await expect(readSources({ bytes: letter })).rejects.toThrow(/Office file, but no Excel workbook/);
  });
});
