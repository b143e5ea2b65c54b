import { DataError } from '../../../errors';
import { type OptionTexts, optionValue } from '../../../options/catalog';
import type { OptionName } from '../../../messages/names';
import { type TextControl, readDataset } from '../../read';
import type { Dataset } from '../../types';
import { ExpansionError } from '../unpacking';
import type { Archive } from '../zip/archive';
import { sheetOptions, sheetText } from './sheet-text';
import { type Sheet, type Workbook, openWorkbook } from './workbook';

/** A cover sheet has a date or a few numbers too. With fewer points than this, a later sheet is preferred. */
const CONVINCING_POINTS = { timed: 3, counted: 20 };
/** Faults that show that a sheet does hold a series. */
const FAULTS_OF_A_SERIES: (OptionName | undefined)[] = ['strict', 'dateOrder'];

export function findSheet({ sheets }: Workbook, text: string): Sheet {
  const found =
    sheets.find(({ name }) => name === text) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === text.trim().toLowerCase());
  if (found) return found;
  throw new DataError({ code: 'noSuchSheet', text, names: sheets.map(({ name }) => name) }, 'sheet');
}

function holdsSeries({ reading, pointCount }: Dataset): boolean {
  const least = reading.time.kind === 'row' ? CONVINCING_POINTS.counted : CONVINCING_POINTS.timed;
  return reading.values.length > 0 && pointCount >= least;
}

async function readSheet(
  workbook: Workbook,
  sheet: Sheet,
  options: OptionTexts,
  control: TextControl,
): Promise<Dataset> {
  const inner = { ...control, onProgress: undefined, dropUnfinishedLine: false, scanRows: undefined };
  const read = (): Promise<Dataset> => {
    const stream = sheetText(workbook, sheet, optionValue(options, 'decimal'), control.onProgress);
    return readDataset({ stream }, sheetOptions(options), inner);
  };
  let dataset = await read();
  // A remark beside a late row has made it longer than the header, which is now filled up too.
  if (dataset.unreadableCount > 0 && (sheet.width ?? 0) > dataset.reading.cellsPerRow) dataset = await read();
  const names = workbook.sheets.map(({ name }) => name);
  const others = names.filter((name) => name !== sheet.name);
  if (others.length > 0 && options.sheet === undefined) {
    dataset.notes.unshift({ code: 'otherSheets', chosen: sheet.name, others });
  }
  return { ...dataset, reading: { ...dataset.reading, format: 'xlsx' }, sheets: { names, chosen: sheet.name } };
}

function isFinal(error: DataError): boolean {
  return error instanceof ExpansionError || error.detail.code === 'damagedFile';
}

/** The sheet that most likely holds the data, where none could be read. */
export function largestSheet({ sheets }: Workbook): Sheet {
  return sheets.reduce((largest, sheet) => (sheet.entry.size > largest.entry.size ? sheet : largest));
}

async function readFirstSeries(workbook: Workbook, options: OptionTexts, control: TextControl): Promise<Dataset> {
  const { sheets } = workbook;
  const largest = largestSheet(workbook);
  let best: Dataset | undefined;
  let refusal: DataError | undefined;
  for (const sheet of [...sheets].sort((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    try {
      const dataset = await readSheet(workbook, sheet, options, control);
      if (holdsSeries(dataset)) return dataset;
      if (dataset.pointCount > (best?.pointCount ?? 0)) best = dataset;
    } catch (error) {
      if (!(error instanceof DataError) || isFinal(error) || sheets.length === 1) throw error;
      const { detail, option } = error;
      const named = new DataError({ ...detail, aboutSheet: sheet.name }, option);
      if (FAULTS_OF_A_SERIES.includes(option)) throw named;
      if (sheet === largest) refusal = named;
    }
  }
  if (refusal || !best) throw refusal ?? workbook.archive.damaged();
  return best;
}

/** Reads the sheet that the user names, or the first that holds a series. */
export async function readWorkbook(archive: Archive, options: OptionTexts, control: TextControl): Promise<Dataset> {
  const workbook = await openWorkbook(archive, control.signal);
  if (options.sheet === undefined) return readFirstSeries(workbook, options, control);
  return readSheet(workbook, findSheet(workbook, options.sheet), options, control);
}
