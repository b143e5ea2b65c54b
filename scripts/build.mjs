// Bundles every entry point into dist/.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import typescript from 'typescript';
import { KERNEL_ID, kernelSource } from './lib/kernel.mjs';
import { noticesOf } from './lib/notices.mjs';
import { extensionPage, writeManual } from './lib/pages.mjs';
import { ROOT, SAMPLE, node as runScript } from './lib/project.mjs';

const kernel = {
  name: 'kernel',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${KERNEL_ID}$`) }, ({ path }) => ({ path, namespace: 'kernel' }));
    bundler.onLoad({ filter: /./, namespace: 'kernel' }, async () => ({ contents: await kernelSource() }));
  },
};

// The libraries of a format are a bundle of their own, which no other file has to wait for.
const FORMATS = ['input/formats/parquet', 'input/formats/xlsx', 'input/formats/xls', 'output/parquet-writer'];
const formatLibraries = {
  name: 'format-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/libraries$/ }, ({ resolveDir }) => ({
      path: `./${basename(resolveDir)}-libraries.js`,
      external: true,
    }));
  },
};

// `import()` becomes `require`, which saves starting Node's loader of ES modules.
const node = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  plugins: [kernel, formatLibraries],
};

const browser = { platform: 'browser', format: 'iife', target: 'chrome120', sourcemap: false };

// The scripts are inlined into their pages, where they would have no name in a stack trace or the debugger.
const pageScript = (name) => ({
  ...browser,
  entryPoints: [`webview/${name}/main.ts`],
  footer: { js: `//# sourceURL=dist/webview/${name}.js` },
});

const BUNDLES = {
  'cli.js': { ...node, entryPoints: ['src/cli/launch.ts'], banner: { js: '#!/usr/bin/env node' } },
  'cli-main.js': { ...node, entryPoints: ['src/cli/main.ts'] },
  'scan-worker.js': { ...node, entryPoints: ['src/input/scan/worker.ts'] },
  'file-worker.js': { ...node, entryPoints: ['src/input/sources/worker.ts'] },
  ...Object.fromEntries(
    FORMATS.map((format) => [
      `${basename(format)}-libraries.js`,
      { ...node, entryPoints: [`src/${format}/libraries.ts`] },
    ]),
  ),
  'library.js': { ...node, entryPoints: ['src/library/index.ts'], minify: false },
  'library.mjs': {
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    entryPoints: ['src/library/index.ts'],
    sourcemap: false,
  },
  'server.js': { ...node, entryPoints: ['src/server/main.ts'] },
  'extension.js': { ...node, entryPoints: ['src/extension/main.ts'], external: ['vscode'] },
  'webview/editor.js': pageScript('editor'),
  'webview/editor.css': { ...browser, entryPoints: ['webview/editor/style.css'] },
  'webview/sidebar.js': pageScript('sidebar'),
  'webview/sidebar.css': { ...browser, entryPoints: ['webview/sidebar/style.css'] },
};

// V8 would take old bytecode for a new bundle of the same length.
rmSync(join(ROOT, 'dist', 'cli-main.bytecode'), { force: true });

const common = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  sourcemap: true,
  metafile: true,
  logLevel: 'warning',
};
const results = await Promise.all(
  Object.entries(BUNDLES).map(([name, options]) => build({ ...common, outfile: `dist/${name}`, ...options })),
);

for (const [source, name] of Object.entries({ 'index.ts': 'library.d.ts', 'types.ts': 'types.d.ts' })) {
  const text = readFileSync(join(ROOT, 'src', 'library', source), 'utf8');
  writeFileSync(join(ROOT, 'dist', name), typescript.transpileDeclaration(text, {}).outputText);
}
writeFileSync(join(ROOT, 'dist', 'extension-page.md'), extensionPage());
writeManual(join(ROOT, 'dist', 'manual'));
writeFileSync(join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'), noticesOf(results));
runScript('scripts/lib/keep-bytecode.mjs', [SAMPLE, '--table', 'stacked'], { stdio: 'pipe' });
