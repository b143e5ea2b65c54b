// Bundles every entry point into dist/. Names given as arguments build only those bundles.
import { build } from 'esbuild';
import { KERNEL_ID, kernelSource } from './lib/kernel.mjs';
import { ROOT } from './lib/project.mjs';

const kernel = {
  name: 'kernel',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${KERNEL_ID}$`) }, ({ path }) => ({ path, namespace: 'kernel' }));
    bundler.onLoad({ filter: /./, namespace: 'kernel' }, async () => ({ contents: await kernelSource() }));
  },
};

// `import()` becomes `require`, which saves starting Node's loader of ES modules.
const node = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  plugins: [kernel],
};

const BUNDLES = {
  cli: { ...node, entryPoints: ['src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'scan-worker': { ...node, entryPoints: ['src/input/scan/worker.ts'] },
};

const common = { absWorkingDir: ROOT, bundle: true, minify: true, sourcemap: true, logLevel: 'warning' };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLES);
await Promise.all(wanted.map((name) => build({ ...common, outfile: `dist/${name}.js`, ...BUNDLES[name] })));
