// Writing Parquet, and what its library costs those who do not. Alone, after a build: node scripts/bench/parquet.mjs
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, SAMPLE, VSIX, cacheFolder, node } from '../lib/project.mjs';
import { LAST_RELEASE, lastRelease } from '../lib/release.mjs';
import { benchFile } from './data.mjs';
import { atMost, compared, race, report } from './measure.mjs';

export function benchParquet() {
  const timeline = (ending) => [
    ...[process.execPath, CLI, benchFile('plain', 2_000_000), '--window', '1 hour', '--table', 'timeline'],
    ...['--output', join(cacheFolder('bench'), `written-timeline.${ending}`), '--force'],
  ];
  const [parquet, csv] = race([timeline('parquet'), timeline('csv')], 3);
  report('A timeline to Parquet, against CSV', compared(parquet, csv), atMost(parquet / csv, 2, '×'));

  const small = (cli) => [process.execPath, cli, SAMPLE, '--table', 'stacked'];
  const [now, before] = race([small(CLI), small(join(lastRelease().root, 'dist', 'cli.js'))], 41);
  // Two builds of one source differ by a few hundredths.
  report(
    `The sample, against ${LAST_RELEASE.version}`,
    compared(1000 * now, 1000 * before, 'ms'),
    atMost(now / before, 1.05, '×'),
  );

  node('scripts/package.mjs', [], { stdio: 'pipe' });
  const megabytes = statSync(VSIX).size / 1e6;
  report('The .vsix', `${megabytes.toFixed(2)} MB`, atMost(megabytes, 2, ' MB'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) benchParquet();
