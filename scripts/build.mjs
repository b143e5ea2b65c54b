// Bundles every entry point into dist/. Names given as arguments build only those bundles.
import { build } from 'esbuild';

const node = { platform: 'node', format: 'cjs', target: 'node20' };

const BUNDLES = {
  cli: { ...node, entryPoints: ['src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'scan-worker': { ...node, entryPoints: ['src/input/scan/worker.ts'] },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLES);
await Promise.all(
  wanted.map((name) =>
    build({ bundle: true, sourcemap: true, logLevel: 'warning', outfile: `dist/${name}.js`, ...BUNDLES[name] }),
  ),
);
