import { seededRandom } from '../../scripts/lib/random.mjs';

const NAMES = ['ZED', "it's; ${x} `a` \\", '=1+1'];

/** Three interleaved series of whole numbers, with ties in value and in time, and with gaps. */
export function ticks(count: number, start: string, steps: number[]) {
  const random = seededRandom(5);
  const values = NAMES.map(() => 0);
  let time = Date.parse(start);
  return Array.from({ length: count }, () => {
    const series = Math.floor(random() * NAMES.length);
    time += steps[Math.floor(random() * steps.length)] * 1000;
    return {
      name: NAMES[series],
      time,
      value: (values[series] += Math.floor(random() * 7) - 3),
      iso: new Date(time).toISOString().slice(0, 19),
    };
  });
}

/**
 * The rows of a market of whole prices that move by little, so that turns often tie. Its series have from one row to
 * `longest`, some days have none, and the first series is flat.
 */
export function market(seriesCount: number, longest: number) {
  const random = seededRandom(29);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  return Array.from({ length: seriesCount }, (_, series) => {
    let [day, close] = [0, 20 + upTo(5) - 22 * (series % 5 === 4 ? 1 : 0)];
    const rowCount = series > 0 && series < 8 ? series : upTo(longest - 8) + 8;
    const stride = series === 0 ? 0 : 1 + (series % 3);
    return Array.from({ length: rowCount }, () => {
      const open = close;
      close += upTo(2 * stride) - stride;
      day += [1, 1, 1, 1, 0, 4][upTo(5)];
      const [high, low] = [Math.max(open, close) + upTo(stride), Math.min(open, close) - upTo(stride)];
      return {
        name: `S${String(series).padStart(2, '0')}`,
        date: new Date(Date.UTC(2020, 0, day)).toISOString().slice(0, 10),
        open,
        high,
        low,
        close,
      };
    });
  }).flat();
}

export const csv = (header: string, lines: string[]) => `${[header, ...lines].join('\n')}\n`;

/** On the clock of Berlin in the autumn of 2024. */
export function withOffset(time: number) {
  const hours = time < Date.parse('2024-10-27T01:00:00Z') ? 2 : 1;
  return `${new Date(time + hours * 3_600_000).toISOString().slice(0, 23)}+0${hours}:00`;
}
