// Times the CLI beside its peers. `--quick` leaves out the 50 million rows, which need 1.6 GB of disk.
import { join } from 'node:path';
import { CLI, SAMPLE, cacheFolder, installPeers, installPython } from '../lib/project.mjs';
import { benchAppend } from './append.mjs';
import { benchBreadth, benchLibrary } from './engine.mjs';
import { benchFollow } from './follow.mjs';
import { atMost, describeMachine, race, report } from './measure.mjs';
import { benchParquet } from './parquet.mjs';
import { benchReading } from './reading.mjs';
import { benchSources } from './sources.mjs';
import { benchWriting } from './writing.mjs';

const DUCKDB = '@duckdb/node-api@1.5.6-r.1';
const POLARS = 'polars==2.2.0';

await import('../build.mjs');
installPeers(cacheFolder('duckdb'), [DUCKDB]);
const python = join(installPython('polars', [POLARS]), 'python');
console.log(`${describeMachine()}; ${DUCKDB}, ${POLARS}\n`);

benchReading({ quick: process.argv.includes('--quick'), python });

const [small, bare] = race(
  [
    [process.execPath, CLI, SAMPLE, '--table', 'stacked'],
    [process.execPath, '-e', ''],
  ],
  41,
).map((seconds) => seconds * 1000);
report(
  'The sample, against a bare Node',
  `${small.toFixed(0)} ms / ${bare.toFixed(0)} ms`,
  atMost(small, Math.round(1.5 * bare + 30), ' ms (1.5× + 30 ms)'),
);

benchWriting();
benchParquet();
await benchFollow(process.argv.includes('--quick') ? 20_000_000 : undefined);
benchSources();
benchBreadth();
benchLibrary();
await benchAppend();
