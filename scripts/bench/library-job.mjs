// Prints the seconds that one job of a library takes on 5 million points: node library-job.mjs LIBRARY JOB
import { createRequire } from 'node:module';
import { seededRandom } from '../lib/random.mjs';

const [path, job] = process.argv.slice(2);
const library = createRequire(import.meta.url)(path);
const options = { window: 5 };

const random = seededRandom(1);
const values = new Float64Array(5_000_000);
for (let index = 0, value = 1000; index < values.length; index++) values[index] = value += random() - 0.5;

const JOBS = {
  analyze: () => library.analyze({ values }, options),
  present: () =>
    library.analyze({ values }, options).present.map(({ trend, since, level }) => [trend, since?.value, level]),
  turns: () => library.analyze({ values }, options).present.map(({ turns }) => turns),
  tracker() {
    const tracker = library.createTracker(options);
    for (let index = 0; index < values.length; index++) tracker.add({ value: values[index] });
    return tracker.present;
  },
};

const start = performance.now();
JOBS[job]();
console.log((performance.now() - start) / 1000);
