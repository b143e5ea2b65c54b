// Generated files in the shapes that large exports have. All follow one seeded random walk.
import { closeSync, existsSync, openSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../lib/project.mjs';
import { seededRandom } from '../lib/random.mjs';

const START = Date.UTC(2005, 0, 3) / 60_000;
const TICKERS = 500;
const two = (number) => String(number).padStart(2, '0');
const CLOCKS = Array.from({ length: 1440 }, (_, minute) => `${two(Math.floor(minute / 60))}:${two(minute % 60)}:00`);

let last = { day: NaN };
function dateOf(minute) {
  const day = Math.floor(minute / 1440);
  if (day !== last.day) {
    const iso = new Date(day * 86_400_000).toISOString().slice(0, 10);
    last = { day, iso, dayFirst: iso.split('-').reverse().join('/') };
  }
  return last;
}
const iso = (row) => `${dateOf(START + row).iso} ${CLOCKS[row % 1440]}`;
const long = (price) => (price * 1.0000000123).toPrecision(17);

const HEADER = 'ticker,time,price';
const TYPES = { ticker: 'VARCHAR', time: 'TIMESTAMP', price: 'DOUBLE' };

/** `types` and `format` tell the peers what our reader has to detect. */
export const SHAPES = {
  plain: { title: 'Ticker, ISO time, price', line: (row, price) => `SYN,${iso(row)},${price.toFixed(2)}` },
  ohlcv: {
    title: 'Seven-column OHLCV, 17 digits',
    header: 'ticker,time,open,high,low,close,volume',
    types: {
      ticker: 'VARCHAR',
      time: 'TIMESTAMP',
      open: 'DOUBLE',
      high: 'DOUBLE',
      low: 'DOUBLE',
      price: 'DOUBLE',
      volume: 'BIGINT',
    },
    line: (row, price) =>
      `SYN,${iso(row)},${long(price - 0.1)},${long(price + 0.3)},${long(price - 0.3)},${long(price)},${row % 9973}`,
  },
  quoted: {
    title: 'Quoted cells, day-first dates',
    format: '%d/%m/%Y %H:%M:%S',
    line: (row, price) => `"SYN","${dateOf(START + row).dayFirst} ${CLOCKS[row % 1440]}","${price.toFixed(2)}"`,
  },
  epoch: {
    title: 'Epoch milliseconds',
    types: { ...TYPES, time: 'BIGINT' },
    line: (row, price) => `SYN,${(START + row) * 60_000},${price.toFixed(2)}`,
  },
  tickers: {
    title: '500 interleaved tickers',
    line: (row, price) => `T${row % TICKERS},${iso(Math.floor(row / TICKERS))},${price.toFixed(2)}`,
  },
  newest: { title: 'Newest first', line: (row, price, count) => `SYN,${iso(count - 1 - row)},${price.toFixed(2)}` },
};

export const typesOf = (shape) => SHAPES[shape].types ?? TYPES;

/** The path of a file of this shape, which is written the first time that it is asked for. */
export function benchFile(shape, count) {
  const path = join(cacheFolder('bench'), `${shape}-${count}.csv`);
  if (existsSync(path)) return path;
  const { header = HEADER, line } = SHAPES[shape];
  const random = seededRandom(1);
  const fd = openSync(`${path}.part`, 'w');
  let text = `${header}\n`;
  let price = 2000;
  for (let row = 0; row < count; row++) {
    text += `${line(row, price, count)}\n`;
    price += random() - 0.5 + (2000 - price) * 1e-6;
    if (text.length > 1 << 16 || row === count - 1) {
      writeSync(fd, text);
      text = '';
    }
  }
  closeSync(fd);
  renameSync(`${path}.part`, path);
  return path;
}
