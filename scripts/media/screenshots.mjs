// Takes the screenshots of the README and the manual, in a real VS Code.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, SAMPLE, node } from '../lib/project.mjs';
import { Workbench } from '../lib/workbench.mjs';
import { tickerCsv } from './sample.mjs';

node('scripts/package.mjs', [], { stdio: 'pipe' });
const scratch = mkdtempSync(join(tmpdir(), 'trend-shots-'));
const folder = join(scratch, 'samples');
mkdirSync(folder);
copyFileSync(SAMPLE, join(folder, 'generated-prices.csv'));
mkdirSync(join(folder, 'generated-market'));
for (const [index, sector] of ['BANK', 'FOOD', 'OIL', 'TECH'].entries()) {
  for (let number = 1; number <= 12; number++) {
    writeFileSync(join(folder, 'generated-market', `${sector}-${number}.csv`), tickerCsv(100 * index + number));
  }
}
const settings = { 'breadcrumbs.enabled': false };
const code = await Workbench.open(folder, { settings, viewport: { width: 1440, height: 900 } });
const { page } = code;

async function shoot(name) {
  await page.mouse.move(200, 800);
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(ROOT, 'media', 'screenshots', `${name}.png`) });
}

try {
  const { editor } = await code.analyze('generated-prices.csv');
  await shoot('editor');

  await code.setTheme('light');
  await editor.getByRole('checkbox', { name: 'Highs and lows' }).click();
  await editor.getByRole('button', { name: 'Show the tables' }).click();
  await editor.getByRole('button', { name: '6M', exact: true }).click();
  await editor.getByLabel(/^Trend chart,.* with candles/).waitFor();
  await editor.getByRole('button', { name: 'As known on' }).click();
  await shoot('as-known-on');

  await code.closeEditors();
  await code.setTheme('dark');
  const market = await code.analyze('generated-market');
  await market.editor.getByText(/\d+ of \d+ rising/).waitFor();
  await shoot('market');
} finally {
  await code.close();
  rmSync(scratch, { recursive: true });
}
