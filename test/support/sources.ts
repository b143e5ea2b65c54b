import { zipSync } from 'fflate';
import type { Dataset } from '../../src/input/types';

/** A dataset as plain values, less what says how it was parsed. */
export function plainDataset(dataset: Dataset) {
  const series = dataset.series.map(({ zone, ...one }) => ({
    ...one,
    offsets: Array.from(one.times, (time) => zone.offsetAt(time)),
  }));
  const plain = (_: string, value: unknown) => (ArrayBuffer.isView(value) ? (value as Float64Array).join() : value);
  return JSON.parse(JSON.stringify({ ...dataset, series, paths: undefined }, plain));
}

/** Each series' name with its times and values, for comparing one source with another. */
export const rowsOf = ({ series }: Dataset) =>
  series.map(({ name, times, values }) => ({ name, times: [...times], values: [...values] }));

/** A zip of texts or bytes. */
export function zipOf(files: Record<string, string | Uint8Array>, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** Cell styles by number: none, a built-in date, an own date and time, a clock, a number with letters in its format, and `[h]:mm:ss`. */
const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm:ss.000"/>' +
  '<numFmt numFmtId="165" formatCode="[Red]0.00&quot; days&quot;"/></numFmts>' +
  '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
  `<cellXfs>${[0, 14, 164, 21, 165, 46].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

/** A number, a text, nothing, or a cell's own XML after its reference. */
export type SheetCell = number | string | undefined | { xml: string };

export const styled = (value: number, style: 'date' | 'dateTime' | 'clock' | 'number' | 'elapsed') => ({
  xml: `s="${1 + ['date', 'dateTime', 'clock', 'number', 'elapsed'].indexOf(style)}"><v>${value}</v>`,
});

/** @param merged Ranges such as `A2:A9`. */
export function sheetXml(rows: SheetCell[][], merged: string[] = []): string {
  const content = (cell: SheetCell) =>
    typeof cell === 'object'
      ? cell.xml
      : typeof cell === 'number'
        ? `><v>${cell}</v>`
        : `t="inlineStr"><is><t>${cell}</t></is>`;
  const rowXml = (cells: SheetCell[], row: number) =>
    cells.map((cell, column) =>
      cell === undefined ? '' : `<c r="${String.fromCharCode(65 + column)}${row}" ${content(cell)}</c>`,
    );
  const filled = rows.map((cells, at) =>
    cells.length ? `<row r="${at + 1}">${rowXml(cells, at + 1).join('')}</row>` : '',
  );
  const ranges = merged.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${filled.join('')}</sheetData><mergeCells>${ranges}</mergeCells></worksheet>`;
}

/** A workbook of sheets that are given as rows or as XML. */
export function workbookOf(
  sheets: Record<string, SheetCell[][] | string>,
  { is1904 = false, strings = '' } = {},
): Buffer {
  const names = Object.keys(sheets);
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const tabs = names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`);
  const links = names.map((_, at) => link(`s${at}`, 'worksheet', `worksheets/${at}.xml`));
  links.push(link('a', 'styles', '/xl/styles.xml'), link('b', 'sharedStrings', 'strings.xml'));
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/${at}.xml`,
    typeof rows === 'string' ? rows : sheetXml(rows),
  ]);
  return zipOf({
    'xl/workbook.xml': `<workbook><workbookPr date1904="${Number(is1904)}"/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml': STYLES,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(parts),
  });
}
