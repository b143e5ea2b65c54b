import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { overviewOf } from '../../src/server/analysis/overview';
import { dailyCsv, isoDay, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();

function documentOf(source) {
  const document = new AnalyzedDocument();
  document.source.set(source);
  return document;
}

async function pageOf(document: AnalyzedDocument, more = {}) {
  const page = await document.previewPage({ onlySkipped: false, start: 0, count: 500, ...more });
  document.close();
  return page;
}

const fatesOf = ({ rows }) => rows.map(({ line, fate }) => `${line} ${fate}`);
const rolesOf = ({ columns }) => columns.map(({ name, roles }) => `${name}: ${roles}`);

test('every line is accounted for, also where a quoted cell spans lines', async () => {
  const rows = walk(40).map((value, day) => `${isoDay(day)},${value},`);
  rows.splice(1, 3, `${isoDay(1)},5,"two\nlines"`, `${isoDay(2)},NA,`, `${isoDay(3)},5x5,`);
  const document = documentOf({ text: ['Report', 'Date,Close,Remark', ...rows, 'Source: a test', ''].join('\n') });
  await document.analyze({}, {});
  const all = await pageOf(document);
  expect(all.rows.map(({ line }) => line)).toEqual(Array.from({ length: 44 }, (_, index) => index + 1));
  const skipped = ['1 passedOver', '2 passedOver', '6 missing', '7 unreadable', '44 passedOver'];
  expect(fatesOf(all).filter((fate) => !fate.endsWith('used'))).toEqual(skipped);
  expect(fatesOf(await pageOf(document, { onlySkipped: true }))).toEqual(skipped);
});

test('a refused file has the roles of its first rows or, failing that, its columns', async () => {
  const text = `Date,Price\n${walk(300)
    .map((value, day) => `${day < 100 ? isoDay(day) : 'soon'},${value}\n`)
    .join('')}`;
  const document = documentOf({ text });
  await expect(document.analyze({ strict: 'true' }, {})).rejects.toThrow();
  const page = await pageOf(document, { onlySkipped: true });
  expect(rolesOf(page)).toEqual(['Date: time', 'Price: value']);
  expect([page.rowCount, fatesOf(page)[1]]).toEqual([201, '102 unreadable']);

  await expect(document.analyze({ value: 'Volume' }, {})).rejects.toThrow();
  expect(rolesOf(await pageOf(document))).toEqual(['Date: ', 'Price: ']);
});

test('a text without a table is shown line by line', async () => {
  const document = documentOf({ text: 'Dear reader,\nno numbers here.\n' });
  await expect(document.analyze({}, {})).rejects.toThrow();
  expect((await pageOf(document)).rows.map(({ cells }) => cells)).toEqual(['Dear reader,', 'no numbers here.']);
});

test('"as known on" withholds the later rows of every series, in whatever order the file has them', async () => {
  const days = [4, 0, 3, 1, 2];
  const rows = ['A', 'B'].flatMap((name) => days.map((day) => `${name},${isoDay(day)},${day + 10}\n`));
  const document = documentOf({ text: `Ticker,Date,Close\n${rows.join('')}` });
  await document.analyze({}, {});
  const page = await pageOf(document, { start: 1, view: { trueTime: false, known: 2 } });
  const values = ['', '10', '', '11', '12'];
  expect(page.rows.map(({ cells }) => cells[2] ?? '')).toEqual([...values, ...values]);
});

test('in a folder, the header, the sidebar and the Data tab describe the file of the series on show', async () => {
  const path = join(folder.path, 'mixed');
  mkdirSync(path);
  folder.write('mixed/A.csv', dailyCsv(walk(30)));
  folder.write('mixed/B.csv', 'Tag;Preis\n13.01.2020;1,5\n14.01.2020;2,5\n');
  const document = documentOf({ path, isWhole: true });
  const { reading, resolved } = overviewOf(await document.analyze({ shown: 'B' }, {}));
  expect(reading.facts.at(-1)).toBe('by Tag (DD.MM.YYYY)');
  expect(resolved).toMatchObject({ value: 'Preis', decimal: ',' });
  expect(rolesOf(await pageOf(document))).toEqual(['Tag: time', 'Preis: value']);
});
