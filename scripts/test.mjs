// Builds, then runs the suites that are named, or all but Spark's. Each fetches what it needs.
import { ensureBrowser } from './lib/browser.mjs';
import { installCodeServer } from './lib/code-server.mjs';
import { node } from './lib/project.mjs';

const vitest = (project) => node('node_modules/vitest/vitest.mjs', ['run', '--project', project]);

const SUITES = {
  unit: () => vitest('unit'),
  install: () => vitest('install'),
  host: () => node('test/host/run.mjs'),
  vscode() {
    ensureBrowser();
    installCodeServer();
    vitest('vscode');
  },
  spark: () => vitest('spark'),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['unit', 'install', 'host', 'vscode'];
node(wanted.includes('vscode') || wanted.includes('install') ? 'scripts/package.mjs' : 'scripts/build.mjs');
const failed = wanted.filter((name) => {
  try {
    SUITES[name]();
    return false;
  } catch (error) {
    console.error(error.message);
    return true;
  }
});
console.log(
  failed.length > 0 ? `Suites that failed: ${failed.join(', ')}` : `Suites that passed: ${wanted.join(', ')}`,
);
process.exitCode = failed.length > 0 ? 1 : 0;
