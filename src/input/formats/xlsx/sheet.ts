import { MAX_COLUMNS } from '../../limits';
import type { ReadControl } from '../../types';
import type { DateStyle } from '../workbook/dates';
import { type MergedRange, SheetCells } from '../workbook/sheet-cells';
import type { Texts } from '../workbook/texts';
import type { Archive } from '../zip/archive';
import type { ZipEntry } from '../zip/directory';
import { CellText, unescaped } from './cell-text';
import { type Attributes, type XmlHandlers, xmlParser } from './xml';

const MAX_SHEET_ROWS = 1 << 20;

/** What the sheets of a workbook share. */
export interface Shared {
  archive: Archive;
  signal: AbortSignal | undefined;
  texts: Texts;
  /** Cells refer to this many of `texts`. The rest are the sheets' own. */
  sharedTextCount: number;
  /** By a cell's style number. */
  dateStyles: (DateStyle | undefined)[];
  is1904: boolean;
}

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) number = number * 26 + (reference.charCodeAt(at) & 31);
  return number - 1;
}

/** Undefined for what is no range such as `A2:A61`. */
function rangeOf(reference: string): MergedRange | undefined {
  const match = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/i.exec(reference.replaceAll('$', ''));
  if (!match) return undefined;
  return { column: columnOf(match[1]), firstRow: Number(match[2]) - 1, lastRow: Number(match[3]) - 1 };
}

class SheetHandlers implements XmlHandlers {
  readonly cells: SheetCells;
  readonly merged: MergedRange[] = [];
  private readonly content = new CellText();
  private cell: Attributes = {};
  /** Of the cell in hand, from 0. */
  private row = -1;
  private column = -1;

  constructor(private readonly shared: Shared) {
    this.cells = new SheetCells(shared.texts, shared.is1904);
  }

  open(name: string, attributes: () => Attributes): void {
    this.content.open(name);
    if (name === 'c') {
      this.cell = attributes();
      this.column = this.cell.r ? columnOf(this.cell.r) : this.column + 1;
    } else if (name === 'row') {
      const { r: stated } = attributes();
      this.startRow(stated === undefined ? this.row + 1 : Number(stated) - 1);
    } else if (name === 'mergeCell') {
      const range = rangeOf(attributes().ref ?? '');
      if (range) this.merged.push(range);
    }
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === 'c') this.addCell(this.content.take());
  }

  private startRow(row: number): void {
    const step = row - this.row;
    if (!(Number.isInteger(step) && step > 0 && step <= MAX_SHEET_ROWS)) throw this.shared.archive.damaged();
    // Each row that is left out becomes an empty line.
    this.shared.archive.unpacking.add(step);
    this.content.take();
    [this.row, this.column] = [row, -1];
  }

  private addCell(stored: string): void {
    const { t: type = 'n', s: style } = this.cell;
    if (stored === '' || type === 'e') return;
    const { row, column, cells } = this;
    const { archive, dateStyles, sharedTextCount } = this.shared;
    if (row < 0 || column < 0 || column >= MAX_COLUMNS) throw archive.damaged();
    const number = type === 'n' || type === 's' ? Number(stored) : NaN;
    if (type === 's') {
      if (!(Number.isInteger(number) && number >= 0 && number < sharedTextCount)) throw archive.damaged();
      cells.addSharedText(row, column, number);
    } else if (type === 'b') cells.addBoolean(row, column, stored === '1');
    else if (Number.isNaN(number)) cells.addText(row, column, unescaped(stored));
    else cells.addNumber(row, column, number, dateStyles[Number(style ?? 0)]);
  }
}

export async function readSheet(
  shared: Shared,
  entry: ZipEntry,
  onProgress?: ReadControl['onProgress'],
): Promise<SheetCells> {
  const { archive, signal } = shared;
  const handlers = new SheetHandlers(shared);
  const parser = await xmlParser(archive, handlers);
  for await (const chunk of archive.unpack(entry, onProgress)) {
    signal?.throwIfAborted();
    parser.write(chunk);
  }
  parser.end();
  return handlers.cells.finish(handlers.merged, archive.unpacking);
}
