import { defineConfig } from 'vitest/config';
import { KERNEL_ID, kernelSource } from './scripts/lib/kernel.mjs';

const kernel = {
  name: 'kernel',
  resolveId: (id) => (id === KERNEL_ID ? `\0${id}` : undefined),
  load: (id) => (id === `\0${KERNEL_ID}` ? kernelSource() : undefined),
};

const project = (name, folders, settings) => ({
  plugins: [kernel],
  test: {
    name,
    include: folders.map((folder) => `test/${folder}/**/*.test.ts`),
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    ...settings,
  },
});

// Suites that start a browser, an editor or Spark run one file at a time.
const alone = { fileParallelism: false, expect: { poll: { timeout: 30_000 } } };

export default defineConfig({
  test: {
    projects: [
      project('unit', [
        'time',
        'engine',
        'options',
        'input',
        'sources',
        'output',
        'cli',
        'library',
        'server',
        'protocol',
        'extension',
        'webview',
        'docs',
      ]),
      project('peers', ['peers'], { ...alone, testTimeout: 300_000 }),
      project('vscode', ['vscode'], { ...alone, testTimeout: 240_000 }),
      project('install', ['install'], { ...alone, testTimeout: 300_000 }),
      project('spark', ['spark'], { ...alone, testTimeout: 600_000 }),
    ],
  },
});
