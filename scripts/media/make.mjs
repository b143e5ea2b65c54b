// Writes the sample, the pictures of the walkthrough and the manual, and the icon into media/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../lib/browser.mjs';
import { ROOT, SAMPLE } from '../lib/project.mjs';
import { sampleCsv } from './sample.mjs';

await import('../build.mjs');
const { ICON, certaintyPicture, walkthroughPictures } = await import('./pictures.mjs');

const csv = sampleCsv();
writeFileSync(SAMPLE, csv);
const [, header, ...rows] = csv.trim().split('\n');
const close = header.split(',').indexOf('Close');
const closes = rows.map((row) => Number(row.split(',')[close]));
for (const [name, svg] of Object.entries(walkthroughPictures(closes))) {
  writeFileSync(join(ROOT, 'media', 'walkthrough', `${name}.svg`), svg);
}

const browser = await launchBrowser();

async function savePng(name, svg, width, style = '') {
  const page = await browser.newPage({ viewport: { width, height: width } });
  await page.setContent(`<style>body { margin: 0 } svg { display: block; ${style} }</style>${svg}`);
  await page.locator('svg').screenshot({ path: join(ROOT, 'media', name), omitBackground: true });
}

await savePng('icon.png', ICON, 256);
// vsce refuses an SVG in a README. With a background of its own, the picture reads on light and dark pages alike.
const CARD =
  'background: #151c2b; border-radius: 20px; --vscode-foreground: #d5dae3; --vscode-trendcalculus-pass3: #b48cff';
await savePng('certain-turn.png', certaintyPicture(closes, 760, 280), 1520, CARD);
await browser.close();
