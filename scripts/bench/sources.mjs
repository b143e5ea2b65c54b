// Times a folder, a Parquet file and a workbook beside their peers.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, cacheFolder, once, run } from '../lib/project.mjs';
import { peerPython } from '../lib/peers.mjs';
import { seededRandom } from '../lib/random.mjs';
import { benchFile } from './data.mjs';
import { atMost, compared, peakMemory, race, report } from './measure.mjs';

const FILES = 2000;
const DAYS = 2500;
const PARQUET_ROWS = 5_000_000;
const WORKBOOK_ROWS = 200_000;

const script = (name) => join(ROOT, 'scripts', 'bench', name);

/** A file for each ticker, with the columns of a usual download and a row for each weekday. */
function writeMarket(folder) {
  mkdirSync(folder, { recursive: true });
  const dates = Array.from({ length: DAYS }, (_, day) =>
    new Date(Date.UTC(2015, 0, 5 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10),
  );
  for (let file = 0; file < FILES; file++) {
    const random = seededRandom(file + 1);
    let close = 20 + 200 * random();
    const rows = dates.map((date) => {
      const open = close;
      close *= 1 + (random() - 0.5) * 0.04;
      const prices = [open, Math.max(open, close) * 1.005, Math.min(open, close) * 0.995, close];
      return `${date},${prices.map((price) => price.toFixed(2))},${Math.floor(random() * 1e7)}\n`;
    });
    writeFileSync(
      join(folder, `T${String(file).padStart(4, '0')}.csv`),
      `Date,Open,High,Low,Close,Volume\n${rows.join('')}`,
    );
  }
}

export function marketFolder() {
  const folder = cacheFolder('bench', 'sources');
  once(folder, `market ${FILES} ${DAYS}`, () => writeMarket(join(folder, 'market')));
  return join(folder, 'market');
}

/** The files are made once, and kept in the cache. */
function benchSourceFiles(python) {
  const folder = cacheFolder('bench', 'sources');
  const [parquet, workbook] = ['plain.parquet', 'plain.xlsx'].map((name) => join(folder, name));
  once(folder, [PARQUET_ROWS, WORKBOOK_ROWS].join(), () => {
    run(python, [script('convert.py'), benchFile('plain', PARQUET_ROWS), parquet]);
    run(python, [script('convert.py'), benchFile('plain', WORKBOOK_ROWS), workbook]);
  });
  return { market: marketFolder(), parquet, workbook };
}

/** Needs a build, and DuckDB in the cache. */
export function benchSources() {
  const python = peerPython();
  const { market, parquet, workbook } = benchSourceFiles(python);
  const hourly = (file) => [process.execPath, CLI, file, '--window', '1 hour', '--table', 'stacked'];

  const present = [process.execPath, CLI, market, '--window', '1 week', '--table', 'present'];
  const folders = race([present, [process.execPath, script('duckdb-folder.mjs'), market]], 5);
  report('2,000 files of 2,500 rows, against DuckDB', compared(...folders), atMost(folders[0] / folders[1], 1, '×'));

  const formats = race([hourly(parquet), hourly(benchFile('plain', PARQUET_ROWS))], 5);
  report('5 million rows of Parquet, against our CSV', compared(...formats), atMost(formats[0] / formats[1], 3, '×'));
  const mebibytes = peakMemory(hourly(parquet)) / 2 ** 20;
  report('  peak memory', `${Math.round(mebibytes)} MiB`, atMost(mebibytes, 400, ' MiB'));

  const readExcel = [python, '-c', 'import pandas, sys; pandas.read_excel(sys.argv[1])', workbook];
  const books = race([hourly(workbook), readExcel], 3);
  report('A workbook of 200,000 rows, against pandas', compared(...books), atMost(books[0] / books[1], 1, '×'));
}
