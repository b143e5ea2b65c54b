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

export const csv = (header: string, lines: string[]) => `${[header, ...lines].join('\n')}\n`;

/** On the clock of Berlin in the autumn of 2024. */
export function withOffset(time: number) {
  const hours = time < Date.parse('2024-10-27T01:00:00Z') ? 2 : 1;
  return `${new Date(time + hours * 3_600_000).toISOString().slice(0, 23)}+0${hours}:00`;
}
