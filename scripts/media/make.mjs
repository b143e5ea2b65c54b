// Writes the sample, the walkthrough's pictures and the icon into media/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../lib/browser.mjs';
import { ROOT, SAMPLE } from '../lib/project.mjs';
import { sampleCsv } from './sample.mjs';

await import('../build.mjs');
const { ICON, pictures } = await import('./pictures.mjs');

const csv = sampleCsv();
writeFileSync(SAMPLE, csv);
const prices = csv
  .trim()
  .split('\n')
  .slice(2)
  .map((line) => Number(line.split(',')[1]));
for (const [name, svg] of Object.entries(pictures(prices)))
  writeFileSync(join(ROOT, 'media', 'walkthrough', `${name}.svg`), svg);

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
await page.setContent(`<body style="margin: 0">${ICON}</body>`);
await page.locator('svg').screenshot({ path: join(ROOT, 'media', 'icon.png'), omitBackground: true });
await browser.close();
