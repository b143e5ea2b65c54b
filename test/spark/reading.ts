import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cliTable } from '../support/cli';
import { ODD_COLUMN, american, autumn, days, minutes, offsets, plain, plainLines } from './files';
import { csv } from './inputs';
import { at, expectSame, exportJob, folder, python } from './session';

const DAILY = ['--window', '1 day'];
/** Shows every row's time and value. */
const EACH_ROW = ['--frame', 'ROWS CURRENT ROW'];

function write(name: string, header: string, lines: string[]): string {
  mkdirSync(dirname(at(name)), { recursive: true });
  return folder.write(name, csv(header, lines));
}

const hours = Array.from({ length: 60 }, (_, hour) => new Date(Date.UTC(2023, 1, 1, hour)).toISOString().slice(0, 19));
const hourly = hours.map((time, hour) => `${time},${(hour * 7) % 11}.5`);

describe('the job reads as the local reader does', () => {
  test('American times and money, in sliding windows', async () => {
    await expectSame(american, 'aggregates', ['--window', '3 hours', '--slide', '2 hours']);
  });

  test('rows further down that a cast would misread, or that have cells far past the last column', async () => {
    const values = [
      '"1,234.5"',
      '1d',
      'NaN',
      'Infinity',
      '(2.5)',
      '−3',
      '5%',
      'USD 7',
      '1e3',
      '4,,,,,,9',
      '6,,',
      '--5',
      '(5',
    ];
    const times = [
      '2023-02-10T24:00:00',
      '2023-02-11 23:59:60',
      '2023-02-12 1:05',
      '2023-02-13',
      '2023-02-14 10:00:00.25',
    ];
    const bad = ['2023-02-30T00:00:00', '2023-02-15T10:00:00Z', '2023', '2023-02-16 soon'];
    const odd = [
      ...values.map((value, row) => `2023-02-09T10:${10 + row}:00,${value}`),
      ...[...times, ...bad].map((time) => `${time},1`),
    ];
    await expectSame(write('odd.csv', 'time,value', [...hourly, ...odd, '2023-02-20T00:00:00,1']), 'rolling', EACH_ROW);
  });

  test('German month names, two series columns, units and a missing-value code', async () => {
    const months = 'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' ');
    const lines = Array.from({ length: 192 }, (_, row) => {
      const value = row % 17 === 3 ? '-999' : `${row % 13},5 °C`;
      return `${['Nord', 'Süd'][row % 2]};${['a', 'b'][(row >> 1) % 2]};15. ${months[(row >> 2) % 12]} ${2020 + Math.floor(row / 48)};${value}`;
    });
    const file = write('german.csv', 'Station;Sensor;Datum;Wert', lines);
    await expectSame(file, 'rolling', [...EACH_ROW, '--series', 'Station,Sensor', '--missing=-999']);
  });

  test('a year, a day of the year and a clock, with multipliers', async () => {
    const lines = hours.map(
      (_, row) => `2024,${59 + Math.floor(row / 12)},${(row % 12) * 200 + 30},${row + 1}.5${'KM'[row % 2]}`,
    );
    await expectSame(write('logger.csv', 'year,doy,hhmm,value', lines), 'rolling', EACH_ROW);
  });

  test('epochs that change their unit', async () => {
    const lines = hours.map((time, row) => `${Date.parse(`${time}Z`) / (row < 30 ? 1000 : 1)},${row % 7}`);
    await expectSame(write('mixed.csv', 'timestamp,value', lines), 'rolling', EACH_ROW);
  });

  test('a folder with subfolders as the input', async () => {
    const cut = minutes.findIndex(({ time }, row) => row > 700 && time > minutes[row - 1].time);
    write('parts/1970/b.csv', 'ticker,time,price', plainLines.slice(0, cut));
    write('parts/a.csv', 'ticker,time,price', plainLines.slice(cut));
    await expectSame(plain, 'reversals', ['--window', '2 hours', '--passes', '1'], ['--input', at('parts')]);
  });

  test('a folder as the extract, with a series for each file and a saved table beside them', async () => {
    for (const name of ['A+B c', 'Z,1', 'old/Y']) write(`tickers/${name}.csv`, 'time,price', hourly.slice(name.length));
    write('tickers/A.stacked.csv', 'time,value', hourly);
    await expectSame(at('tickers'), 'aggregates', DAILY);
  });

  test('key=value folders as the extract, with a date beside a clock, and a file that a Delta log removed', async () => {
    const clocks = (seed: number) => [0, 1, 2].map((hour) => `0${hour}:30,${seed + hour}.5`);
    for (const [seed, site] of ['0005', '5', 'Z%C3%BCrich %2F', '__HIVE_DEFAULT_PARTITION__'].entries())
      for (const day of [6, 7])
        write(`keys/station=${site}/date=2020-01-0${day}/part-0.csv`, 'time,temp', clocks(seed));
    write('keys/station=5/date=2020-01-07/part-1.csv', 'time,temp', ['09:30,70.5']);
    write('keys/_delta_log/00.json', '{"remove":{"path":"station=5/date=2020-01-07/part-1.csv"}}', []);
    await expectSame(at('keys'), 'aggregates', DAILY);
  });

  test('one key=value folder as the extract for them all', async () => {
    for (const name of ['007', '08']) write(`lines/ticker=${name}/part-0.csv`, 'time,price', hourly.slice(name.length));
    await expectSame(at('lines/ticker=007'), 'aggregates', DAILY, ['--input', at('lines')], at('lines'));
  });
});

describe('--strict', () => {
  const extract = write(
    'dates.csv',
    'date,value',
    hours.slice(0, 20).map((_, day) => `"Jan ${day + 1}, 2023",${day}`),
  );
  const inputWith = (name: string, ...lines: string[]) =>
    write(name, 'date,value', ['"Feb 1, 2023",1', '"Feb 2, 2023",2', ...lines]);

  test.each(['"Feb 30, 2023",3', '#VALUE!,3', '"Feb 3, 2023",#VALUE!', '"Feb 3, 2023",3,,,,,7'])(
    'stops at %s',
    async (line) => {
      const input = inputWith(`strict-${line.length}.csv`, line, '"Mar 9, 2023",4');
      const job = exportJob(extract, ['--table', 'aggregates', ...DAILY, '--strict', '--input', input]);
      await expect(job.run()).rejects.toThrow(/Unreadable row: +(Feb 3|#VALUE)/);
    },
  );

  test('lets comments, missing values, repeated headers and footers pass', async () => {
    const lines = ['# paused,1', 'date,value', '"Feb 3, 2023",NA', '"Feb 4, 2023",4', 'Total,7', 'Source: the meter'];
    const input = inputWith('harmless.csv', ...lines);
    await expectSame(extract, 'aggregates', [...DAILY, '--strict'], ['--input', input], input);
  });
});

describe('an extract of one station', () => {
  const rows = (station: string) => hourly.map((line) => `${line},${station},${station === 'Ost' ? 'K' : 'C'}`);
  const extract = write('one.csv', 'time,value,place,scale', rows('Nord'));
  const input = write('all.csv', 'time,value,place,scale', [...rows('Nord'), ...rows('Ost')]);

  test('does not merge the stations of the input', async () => {
    const job = exportJob(extract, [...DAILY, '--passes', '1', '--input', input]);
    await expect(job.run()).rejects.toThrow(/more than one place or scale/);
  });

  test('serves for the input of another station', async () => {
    const other = write('other.csv', 'time,value,place,scale', rows('Ost'));
    await expectSame(extract, 'rolling', ['--frame', 'RANGE 2 hours PRECEDING'], ['--input', other], other);
  });
});

describe('typed columns', () => {
  const TYPED = `
own = spark.newSession()
own.conf.set("spark.sql.session.timeZone", "UTC")
ticks = own.read.csv(ticks, "ticker STRING, time TIMESTAMP, v DOUBLE", header=True).coalesce(1)
ticks.toDF("ticker", "time", odd).write.parquet("int96.parquet")
coded = own.read.csv(coded, "ticker STRING, time TIMESTAMP_NTZ, price FLOAT", header=True).coalesce(1)
coded.write.partitionBy("ticker").parquet("by-ticker")
daily = own.read.csv(days, "ticker STRING, date DATE, close DECIMAL(9, 2)", header=True)
daily.repartition(3, "ticker").write.parquet("daily")
own.conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
instants = own.read.csv(offsets, "time TIMESTAMP, a INT, b DOUBLE", header=True).coalesce(1)
instants.write.parquet("instants")
instants.write.parquet("nested/2024")
instants.write.parquet("nested", mode="append")
spark.read.parquet("int96.parquet").createOrReplaceTempView("points")
spark.sql("CREATE TEMPORARY VIEW orders AS SELECT DISTINCT ticker FROM points")
spark.sql("CREATE TEMPORARY VIEW source AS SELECT * FROM points JOIN orders USING (ticker)")`;
  const coded = write(
    'coded.csv',
    'ticker,time,price',
    minutes.map(({ name, iso, value }) => `${String(name.length).padStart(4, '0')},${iso},${value}`),
  );
  const daily = write(
    'daily.csv',
    'ticker,date,close',
    days.map(({ name, iso, value }, row) => `${name},${iso.slice(0, 10)},${row % 20 === 7 ? '' : value / 4}`),
  );
  const wall = write(
    'wall.csv',
    'time,a',
    autumn.slice(0, 99).map(({ iso, value }) => `${iso},${value}`),
  );
  beforeAll(
    () =>
      python(TYPED, {
        ticks: write('ticks.csv', 'ticker,time,v', plainLines),
        days: daily,
        coded,
        offsets,
        odd: ODD_COLUMN,
      }),
    600_000,
  );

  test('of partitioned Parquet, whose keys keep their zeros', async () => {
    await expectSame(coded, 'reversals', ['--window', '2 hours', '--passes', '1'], ['--input', at('by-ticker')]);
  });

  test('of partitioned Parquet as the extract', async () => {
    await expectSame(at('by-ticker'), 'aggregates', DAILY);
  });

  test('of a view with a join, among views that keep their names', async () => {
    await expectSame(plain, 'aggregates', DAILY, ['--input', 'source']);
    const counts = await python('result = [spark.table(name).count() for name in ["points", "orders", "source"]]');
    expect(counts).toEqual([1500, 3, 1500]);
  });

  test('of a Parquet folder as the extract', async () => {
    await expectSame(at('daily'), 'aggregates', ['--window', '1 quarter']);
  });

  test('a TIMESTAMP is cut in the zone that is given, though the extract has no offsets', async () => {
    const options = [...DAILY, '--timezone', 'America/New_York', '--value', 'a'];
    await expectSame(wall, 'aggregates', options, ['--input', at('instants')], offsets);
  });

  test('subfolders that Spark would pass over stop the job', async () => {
    const job = exportJob(wall, ['--input', `file://${at('nested')}`, '--input-format', 'parquet']);
    await expect(job.run()).rejects.toThrow(/subfolders that are not partitions/);
  });

  test.each([
    ['int96.parquet', plain, ['--window', '2 hours']],
    ['daily', daily, ['--window', '1 week']],
    ['instants', offsets, ['--window', '1 hour', '--value', 'a,b', '--series', 'none', '--timezone', 'Asia/Tokyo']],
  ])('the local reader takes what Spark wrote to %s', (name, text, options) => {
    const stacked = (file: string) =>
      cliTable([file, '--table', 'stacked', ...options])
        .map((row) => JSON.stringify(row))
        .sort();
    expect(stacked(text).length).toBeGreaterThan(10);
    expect(stacked(at(name))).toEqual(stacked(text));
  });
});
