// The library as its users get it: from the packed package, in Node, through a bundler and in a browser.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { ROOT, node, npm } from '../../scripts/lib/project.mjs';
import { scratchFolder } from '../support/files';
import { codeBlocks } from '../support/manual';

const scratch = scratchFolder();
const folder = join(scratch.path, 'user');
const quiet = (cwd: string) => ({ cwd, stdio: 'pipe' });

const blocks = codeBlocks('docs/library.md');
const examples = [0, 2].map((index) => ({ index, code: blocks[index].code, printed: blocks[index + 1].code }));

beforeAll(() => {
  // The suite has built it, and another build would write over files that are in use.
  npm(['pack', '--ignore-scripts', '--pack-destination', scratch.path], quiet(ROOT));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const packed = join(scratch.path, `trendcalculus-${manifest.version}.tgz`);
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', packed], quiet(folder));
  for (const { index, code } of examples) writeFileSync(join(folder, `${index}.js`), code);
});

test("the manual's examples type-check, and print what it says as ES modules and as CommonJS", () => {
  const flags = ['--checkJs', '--strict', '--noEmit', '--module', 'nodenext'];
  node('node_modules/typescript/bin/tsc', [...flags, ...examples.map(({ index }) => `${index}.js`)], quiet(folder));
  for (const { index, code, printed } of examples) {
    writeFileSync(join(folder, `${index}.cjs`), code.replace(/import (.*) from (.*);/, 'const $1 = require($2);'));
    for (const ending of ['js', 'cjs'])
      expect(node(join(folder, `${index}.${ending}`), [], quiet(folder))).toBe(printed);
  }
});

test('they print the same in a browser, bundled and not, where a state that Node saved goes on', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const library = readFileSync(join(folder, 'node_modules', 'trendcalculus', 'dist', 'library.mjs'));
  const imports = { trendcalculus: `data:text/javascript;base64,${library.toString('base64')}` };
  await page.setContent(`<script type="importmap">${JSON.stringify({ imports })}</script>`);
  const printedBy = (code: string) =>
    page.evaluate(`(async () => {
      let printed = '';
      console.log = (line) => (printed += line + '\\n');
      await import('data:text/javascript,' + encodeURIComponent(${JSON.stringify(code)}));
      return printed;
    })()`);

  for (const { index, code, printed } of examples) {
    const [bundle] = buildSync({ entryPoints: [join(folder, `${index}.js`)], bundle: true, write: false }).outputFiles;
    expect([await printedBy(code), await printedBy(bundle.text)]).toEqual([printed, printed]);
  }

  // The browser cuts these days with its own data on zones. They span a change of the clocks.
  const goingOn = `import { restoreTracker } from 'trendcalculus';
    const tracker = restoreTracker(${readFileSync(join(ROOT, 'test/library/fixtures/tracker-state-1.json'), 'utf8')});
    for (let hour = 0; hour < 2000; hour++) {
      const value = 600 + 9 * Math.abs((hour % 170) - 85) + (hour % 24);
      for (const turn of tracker.add({ time: Date.UTC(2025, 2, 20, hour), high: value, low: value - 1 })) {
        console.log(JSON.stringify(turn));
      }
    }`;
  writeFileSync(join(folder, 'going-on.js'), goingOn);
  const inNode = node(join(folder, 'going-on.js'), [], quiet(folder));
  expect(inNode).toContain('"type":"top"');
  expect(await printedBy(goingOn)).toBe(inNode);
});
