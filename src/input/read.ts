import { DataError } from '../errors';
import type { Message } from '../messages/message';
import type { OptionTexts } from '../options/catalog';
import { decodeInput, encodingNotes, redecode } from './bytes/decode';
import { isMisdecoded } from './bytes/encoding';
import { lastLineStart } from './bytes/lines';
import { type ByteSource, readSlice } from './bytes/source';
import { looksCommented } from './cells/words';
import { findAddedColumns } from './detect/added-columns';
import { findLaterTables } from './detect/later-tables';
import { tablesBeside } from './detect/side-by-side-tables';
import { tableNotes } from './detect/table-notes';
import { type FoundTable, findTable } from './detect/table';
import { findTotals } from './detect/totals';
import { MAX_RECORD_BYTES } from './limits';
import { type Overrides, parseOverrides } from './overrides';
import { scanRows } from './scan/scan';
import { type ScanTable, type TableControl, type TableRead, readTable, toDataset } from './read-table';
import type { Dataset, Input, ReadControl } from './types';
import type { Scan } from './scan/collector';
import type { ScanJob } from './scan/job';
import { type Template, readByTemplate } from './sources/template';

const BLOCK_BYTES = 1 << 20;
/** How often rows may gain columns. Each time, the file is read again. */
const MAX_WIDENINGS = 4;

/** What a caller that reads often may lend to the reader of text. */
export interface TextControl extends TableControl {
  /** Stands in for the scanner of text, for a caller that keeps the rows of a growing file. */
  scanRows?: (job: ScanJob, control: ReadControl) => Promise<Scan>;
  /** How other files of the folder were read. */
  templates?: Template[];
}

interface TextRead extends TableRead {
  sample: FoundTable;
  /** On the table's shape. */
  notes: Message[];
  droppedUnfinishedLine: boolean;
  /** The titles of the tables below the one that was read. */
  laterTables?: string[];
}

function withoutUnfinishedLine(source: ByteSource): ByteSource {
  const tailStart = Math.max(0, source.size - MAX_RECORD_BYTES);
  const end = lastLineStart(readSlice(source, tailStart, MAX_RECORD_BYTES));
  return end > 0 ? { ...source, size: tailStart + end } : source;
}

function scannerOf(source: ByteSource, table: FoundTable, control: TextControl): ScanTable {
  const { dataStart, firstDataLine, delimiter, cellsPerRow, rowsAbove, header, columnSpans } = table;
  const job = {
    ...{ source, dataStart, firstDataLine, delimiter, cellsPerRow, rowsAbove, header, columnSpans },
    columnCount: table.columns.length,
    isRectangular: table.columns.every(({ kind }) => kind !== 'text' && kind !== 'empty'),
    dataLooksCommented: looksCommented(table.rows),
    keepLines: control.keepLines ?? false,
    blockBytes: Math.min(control.tuning?.blockBytes ?? BLOCK_BYTES, source.size),
    generalReaderOnly: control.tuning?.generalReaderOnly ?? false,
  };
  return async (roles) => {
    const totals = roles.time.kind === 'row' ? findTotals(source, table) : undefined;
    const scan = await (control.scanRows ?? scanRows)(
      { ...job, roles, source: { ...source, size: totals?.start ?? source.size } },
      control,
    );
    scan.counts.ignored += totals?.rowCount ?? 0;
    return scan;
  };
}

async function readText(whole: ByteSource, overrides: Overrides, control: TextControl): Promise<TextRead> {
  const source = control.dropUnfinishedLine ? withoutUnfinishedLine(whole) : whole;
  const notes: Message[] = [];
  const droppedUnfinishedLine = source.size < whole.size;
  const templates = control.amongFiles?.keys.length === 0 ? control.templates : undefined;
  const like =
    templates && (await readByTemplate(source, templates, (table) => scannerOf(source, table, control), overrides));
  if (like) {
    control.amongFiles?.onSample(like.sample);
    return { ...like, notes, droppedUnfinishedLine };
  }
  for (let width = 0; ;) {
    const table = findTable(source, overrides, width);
    const read = await readTable(table, scannerOf(source, table, control), overrides, control);
    const later = findLaterTables(source, table, read.parsed);
    if (later) {
      const { start, ...found } = later;
      if (overrides.isStrict) throw new DataError({ code: 'severalTablesWhenStrict', ...found }, 'strict');
      const first = await readText({ ...source, size: start }, overrides, control);
      return { ...first, notes: [...first.notes, { code: 'laterTablesLeftOut', ...found }], laterTables: found.titles };
    }
    const added = notes.length < MAX_WIDENINGS ? findAddedColumns(read.parsed, table) : undefined;
    if (!added) {
      if (!overrides.delimiter) notes.push(...tableNotes(table));
      return { ...read, sample: { ...table, ...read.sample }, notes, droppedUnfinishedLine };
    }
    notes.push({ code: 'columnsAdded', line: added.line });
    width = added.cellCount;
  }
}

/** A legacy code page may first show late in a file, where it turns text into replacement characters. */
function showsWrongEncoding({ sample: table, parsed }: TextRead): boolean {
  return isMisdecoded([parsed.names, table.rowsAbove, table.rows, parsed.problems.map(({ cell }) => cell)].join());
}

/** Reads any supported file into series. What cannot be read throws a `UserError`. */
export async function readDataset(from: Input, options: OptionTexts = {}, control: TextControl = {}): Promise<Dataset> {
  const overrides = parseOverrides(options);
  let input = await decodeInput(from, overrides.encoding, control);
  try {
    let read = await readText(input.source, overrides, control);
    if (!input.isEncodingCertain && input.encoding === 'utf-8' && showsWrongEncoding(read)) {
      input = await redecode(input, control);
      read = await readText(input.source, overrides, control);
    }
    if (
      input.hasGrown() &&
      !control.dropUnfinishedLine &&
      withoutUnfinishedLine(input.source).size < input.source.size
    ) {
      read = await readText(input.source, overrides, { ...control, dropUnfinishedLine: true });
    }
    if (input.isCut) throw new DataError({ code: 'farPastLimits' });
    const { delimiter, headerLine, firstDataLine, cellsPerRow, rowsAbove } = read.sample;
    const dataLooksCommented = looksCommented(read.sample.rows);
    const titleRows = rowsAbove.filter((cells) => cells !== read.sample.header);
    const others = [
      ...tablesBeside(read.parsed.roles.timeColumns[0], read.sample, titleRows),
      ...(read.laterTables ?? []),
    ];
    const layout = { dataLooksCommented, delimiter, headerLine, firstDataLine, cellsPerRow, rowsAbove };
    const dataset = toDataset(
      read,
      { ...layout, format: 'text', encoding: input.encoding, gzip: input.gzip },
      overrides,
    );
    if (others.length > 0) dataset.reading.otherTables = others;
    dataset.notes.unshift(...encodingNotes(input), ...read.notes);
    return { ...dataset, droppedUnfinishedLine: read.droppedUnfinishedLine };
  } finally {
    input.close();
  }
}
