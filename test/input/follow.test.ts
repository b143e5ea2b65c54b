import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { followFeed } from '../../src/input/follow/follow';
import { formatTime } from '../../src/time/format';
import { isoDay, walk } from '../support/files';

const RESTART = Symbol('restart');

/**
 * Follows these pieces of text, with a pause after each. `log` has each row that was handed on, as `name time value`,
 * and `startedAfter` how many pieces had come when the reading was decided. Any row is due at once.
 */
async function follow(pieces: (string | Buffer | typeof RESTART)[], options = {}) {
  const [rows, notes, skipped]: string[][] = [[], [], []];
  let [given, startedAfter] = [0, NaN];
  async function* feed() {
    for (const piece of pieces) {
      given++;
      yield piece === RESTART ? { kind: 'restart' } : { kind: 'bytes', bytes: Buffer.from(piece), isOld: false };
      yield { kind: 'pause' };
    }
    given = Infinity;
  }
  const onNote = ({ code }) => notes.push(code);
  const sinkOf = (name: string) => (series, start: number, end: number) => {
    const { times, values, axis, zone } = series;
    for (let row = start; row < end; row++) {
      rows.push(`${name} ${formatTime(times[row], axis, zone.offsetAt(times[row]))} ${values[row]}`.trim());
    }
  };
  const listener = {
    sinkOf,
    onNote,
    onRowsEnd() {},
    onMoreSkipped() {},
    onSkipped: (line, { code }) => skipped.push(`${line} ${code}`),
  };
  await followFeed(feed(), options, { isDue: () => true, onNote, start: () => ((startedAfter = given), listener) });
  return { rows, notes: notes.filter((code) => !code.startsWith('waiting')), skipped, startedAfter };
}

const days = (values: number[], first = 0) => values.map((value, day) => `${isoDay(first + day)},${value}\n`).join('');
const dayRows = (values: number[], first = 0) => values.map((value, day) => `${isoDay(first + day)} ${value}`);

test('however the bytes are cut, each row comes once and whole, and a bad one has its line', async () => {
  const values = walk(30);
  const nameOf = (row: number) => (row % 2 ? 'Zürich' : 'a\n"b"');
  const lines = values.map(
    (value, row) => `${isoDay(row >> 1)},"${nameOf(row).replaceAll('"', '""')}",${row === 21 ? 'x' : value}`,
  );
  const expected = values.map((value, row) => `${nameOf(row)} ${isoDay(row >> 1)} ${value}`).toSpliced(21, 1);
  const [ends, encodings] = [fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom('utf8', 'utf16le')];
  await fc.assert(
    fc.asyncProperty(ends, encodings, fc.array(fc.nat(), { maxLength: 60 }), async (end, encoding, cuts) => {
      const bytes = Buffer.from(`\ufeffdate,ticker,close${end}${lines.join(end)}`, encoding);
      const edges = [0, ...cuts.map((cut) => cut % bytes.length).sort((a, b) => a - b), bytes.length];
      const { rows, skipped } = await follow(edges.slice(1).map((edge, piece) => bytes.subarray(edges[piece], edge)));
      // The header, 21 rows, and the line breaks within 11 of them come before it.
      expect({ rows, skipped }).toEqual({ rows: expected, skipped: ['34 valueNotNumber'] });
    }),
    { numRuns: 40 },
  );
});

describe('deciding', () => {
  const american = (day: number, clock = '') => `03/${String(day).padStart(2, '0')}/2024${clock},${day}\n`;

  test('dates that pass for months wait for the day that shows their order', async () => {
    const { rows, startedAfter } = await follow([
      'date,close\n',
      ...[4, 5, 6, 7].map((day) => american(day)),
      american(13),
      american(14),
    ]);
    expect([startedAfter, rows[0]]).toEqual([6, '2024-03-04 4']);
  });

  test('so does a day that reads alike both ways', async () => {
    const first = [' 10:00', ' 11:00', ' 12:00'].map((clock) => american(3, clock)).join('');
    const { rows, startedAfter } = await follow([`time,close\n${first}`, american(13, ' 10:00')]);
    expect([startedAfter, rows.at(-1)]).toEqual([2, '2024-03-13T10:00:00 13']);
  });

  test('a doubt that the input ends with is refused, and its option settles it at once', async () => {
    const text = `time,close\n${[' 10:00', ' 11:00', ' 12:00'].map((clock) => american(4, clock)).join('')}`;
    await expect(follow([text])).rejects.toMatchObject({ option: 'dateOrder' });
    expect((await follow([text], { dateOrder: 'mdy' })).startedAfter).toBe(1);
  });

  test('rows of one time wait to show whether a column parts them', async () => {
    const round = (day: number) =>
      [...'ABCD'].map((name, at) => `${isoDay(day)},${name},${10 * at + day}.5\n`).join('');
    const { rows, startedAfter } = await follow([`date,thing,close\n${round(0)}`, round(1), round(2)]);
    expect([startedAfter, rows[1]]).toEqual([2, `B ${isoDay(0)} 10.5`]);
  });

  test('a share and a bond of one symbol stay apart in later rows', async () => {
    const round = (close: number, day: number) =>
      [`AAA,EQ,${close}`, `BBB,EQ,${close}`, `HHH,EQ,${close}`, `HHH,N5,${close + 900}`]
        .map((row) => `${isoDay(day)},${row}\n`)
        .join('');
    const { rows } = await follow([`date,symbol,board,close\n${walk(12).map(round).join('')}`, round(100, 12)]);
    expect(rows.slice(-3)).toEqual([
      `BBB ${isoDay(12)} 100`,
      `HHH / EQ ${isoDay(12)} 100`,
      `HHH / N5 ${isoDay(12)} 1000`,
    ]);
  });

  test('settings above a header are not taken for the table', async () => {
    const { rows } = await follow(['Serial,1234\nInterval,60\nAlarm,30\ndate,temp\n', days([5]), days([6, 7, 8], 1)]);
    expect(rows).toEqual(dayRows([5, 6, 7, 8]));
  });

  test.each([
    ['followsNewestFirst', `date,close\n${[3, 2, 1].map((day) => days([day], day)).join('')}`, {}],
    ['noSuchColumn', `date,close\n${days([1, 2, 3])}`, { value: 'price' }],
    ['followsOnlyText', 'PAR1\x15\x04', {}],
    ['recordTooLong', `date,close\n${days([1, 2, 3])}${'9'.repeat(1_100_000)}`, {}],
  ])('%s is refused without waiting for more', async (code, text, options) => {
    async function* endless() {
      yield { kind: 'bytes', bytes: Buffer.from(text), isOld: true };
      yield { kind: 'pause' };
      throw new Error('It waited.');
    }
    await expect(followFeed(endless(), options, { isDue: () => false })).rejects.toMatchObject({ detail: { code } });
  });
});

describe('order', () => {
  test('a late row is skipped in its own series alone, and --strict stops there', async () => {
    const text = 'date,ticker,close\n2024-01-02,A,1\n2024-01-03,A,2\n2024-01-04,A,3\n';
    const more = '2024-01-01,B,4\n2024-01-03,A,5\n2024-01-04,A,6\n';
    const { rows, skipped } = await follow([text, more]);
    expect([rows.slice(3), skipped]).toEqual([['B 2024-01-01 4', 'A 2024-01-04 6'], ['6 rowIsLate']]);
    await expect(follow([text, more], { strict: 'true' })).rejects.toThrow(/line 6.*earlier than the last of "A"/);
  });

  test('the hour that repeats in autumn keeps its rows, as they were written', async () => {
    const clocks = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'].map((clock) => `2024-11-03T${clock}:00`);
    const { rows, notes } = await follow(['time,kw\n', ...clocks.map((time, row) => `${time},${row}.5\n`)]);
    expect([rows, notes]).toEqual([clocks.map((time, row) => `${time} ${row}.5`), ['hourRepeats']]);
  });

  test('each row is printed with its own offset', async () => {
    const times = ['01:00:00+02:00', '02:00:00+02:00', '02:30:00+02:00', '02:00:00+01:00', '03:00:00+01:00'].map(
      (clock) => `2024-10-27T${clock}`,
    );
    const { rows } = await follow([`time,kw\n${times.map((time, row) => `${time},${row}.5\n`).join('')}`]);
    expect(rows).toEqual(times.map((time, row) => `${time} ${row}.5`));
  });

  test('a footer is no bad row, but the same line among the rows is', async () => {
    const start = `date,close\n${days([1, 2, 3, 4])}Source: us\n`;
    expect((await follow([start], { strict: 'true' })).rows).toHaveLength(4);
    expect((await follow([start, days([5], 4)])).skipped).toEqual(['6 rowOfWrongWidth']);
  });
});

describe('a file that is read again', () => {
  const first = `date,close\n${days([1, 2, 3])}${days([4], 2)}`;

  test('passes over earlier rows, and as many of the last time as were taken', async () => {
    const { rows, skipped, notes } = await follow([first, RESTART, `${first}${days([5, 6], 2)}`]);
    expect(rows).toEqual([...dayRows([1, 2, 3]), ...dayRows([4], 2), ...dayRows([5, 6], 2)]);
    expect([skipped, notes]).toEqual([[], ['followedFromStart']]);
  });

  test('loses its half-written line, and numbers its lines anew', async () => {
    const { rows, skipped } = await follow([`${first}2020-01-09,7`, RESTART, `${days([8], 4)}${isoDay(5)},x\n`]);
    expect([rows.slice(4), skipped]).toEqual([dayRows([8], 4), ['2 valueNotNumber']]);
  });

  test('may start with the zeros that a logger leaves behind when its file is emptied', async () => {
    const { rows } = await follow([first, RESTART, Buffer.alloc(2 << 20), `\0\0${days([8], 4)}`]);
    expect(rows.slice(4)).toEqual(dayRows([8], 4));
  });

  test('is refused if its columns have changed places', async () => {
    await expect(follow([first, RESTART, 'close,date\n5,2020-02-01\n'])).rejects.toThrow(/another order/);
  });

  test('without times is numbered on, unless it starts as it did', async () => {
    const values = async (next: string) => (await follow(['v\n5\n3\n8\n', RESTART, next])).rows.slice(3);
    expect(await values('v\n5\n3\n8\n9\n')).toEqual(['4 9']);
    expect(await values('v\n2\n9\n')).toEqual(['4 2', '5 9']);
  });

  test('before anything was decided loses no row', async () => {
    const { rows } = await follow(['date,close\n03/04/2024,1\n', RESTART, 'date,close\n03/13/2024,2\n03/14/2024,3\n']);
    expect(rows).toEqual(['2024-03-04 1', '2024-03-13 2', '2024-03-14 3']);
  });
});
