// The peer's work: read times and prices, and no more.
import { createReadStream } from 'node:fs';
import { parse } from 'csv-parse';

const [times, prices] = [[], []];
createReadStream(process.argv[2])
  .pipe(parse({ from_line: 2 }))
  .on('data', ([, time, price]) => {
    times.push(Date.parse(`${time.replace(' ', 'T')}Z`));
    prices.push(Number(price));
  })
  .on('end', () => console.log(times.length, prices.length));
