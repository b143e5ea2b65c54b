import { DataError } from '../../../errors';
import { type OptionTexts, isOn } from '../../../options/catalog';
import { type TextControl, readDataset } from '../../read';
import type { Dataset } from '../../types';
import { ExpansionError } from '../unpacking';
import { sheetText } from './sheet-text';
import type { Sheet, Workbook } from './workbook';

/** A cover sheet has a date or a few numbers too. With fewer times than this, a later sheet is preferred. */
const CONVINCING_TIMES = { few: 3, many: 20 };

export function findSheet({ sheets }: Workbook, text: string): Sheet {
  const found =
    sheets.find(({ name }) => name === text) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === text.trim().toLowerCase());
  if (found) return found;
  throw new DataError({ code: 'noSuchSheet', text, names: sheets.map(({ name }) => name) }, 'sheet');
}

/** How many different times its longest series has. */
function timeCount({ series }: Dataset): number {
  const countOf = (times: Float64Array): number =>
    times.reduce((sum, time, at) => sum + Number(time !== times[at - 1]), 0);
  return series.reduce((most, { times }) => Math.max(most, countOf(times)), 0);
}

/** A catalogue of series has a row for each, and nearly all of them start on one date. */
function holdsSeries(dataset: Dataset): boolean {
  const { reading, series, pointCount } = dataset;
  const count = timeCount(dataset);
  const mostlyRepeat = 2 * count * series.length < pointCount;
  const least = reading.time.kind === 'row' || mostlyRepeat ? CONVINCING_TIMES.many : CONVINCING_TIMES.few;
  return reading.values.length > 0 && count >= least;
}

/** Gives a reader of the sheet, to which the caller may add options. */
async function sheetReader(
  { sheets, unpacking }: Workbook,
  sheet: Sheet,
  options: OptionTexts,
  control: TextControl,
): Promise<(added?: OptionTexts) => Promise<Dataset>> {
  const inner = { ...control, onProgress: undefined, dropUnfinishedLine: false, scanRows: undefined };
  const text = sheetText(await sheet.read(control.onProgress), options, unpacking);
  const names = sheets.map(({ name }) => name);
  const others = names.filter((name) => name !== sheet.name);
  return async (added) => {
    const dataset = await readDataset(text.open(), { ...text.options, ...added }, inner);
    dataset.notes.unshift(...text.notesOf(dataset.reading));
    if (others.length > 0 && options.sheet === undefined) {
      dataset.notes.unshift({ code: 'otherSheets', chosen: sheet.name, others });
    }
    return { ...dataset, reading: { ...dataset.reading, format: 'xlsx' }, sheets: { names, chosen: sheet.name } };
  };
}

function isFinal(error: DataError): boolean {
  return error instanceof ExpansionError || error.detail.code === 'damagedFile';
}

/** The sheet that most likely holds the data, where none could be read. */
export function largestSheet({ sheets }: Workbook): Sheet {
  return sheets.reduce((largest, sheet) => (sheet.size > largest.size ? sheet : largest));
}

/** Sheets are judged without `--strict`, so that a bad row does not change which one is read. */
async function readFirstSeries(workbook: Workbook, options: OptionTexts, control: TextControl): Promise<Dataset> {
  const largest = largestSheet(workbook);
  const named = ({ detail, option }: DataError, { name }: Sheet): DataError =>
    new DataError({ ...detail, aboutSheet: name }, option);
  let best: { dataset: Dataset; sheet: Sheet; read: () => Promise<Dataset> } | undefined;
  let refusal: DataError | undefined;
  for (const sheet of workbook.sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    try {
      const read = await sheetReader(workbook, sheet, options, control);
      const dataset = await read({ strict: undefined });
      if (holdsSeries(dataset)) {
        [best, refusal] = [{ dataset, sheet, read }, undefined];
        break;
      }
      if (!best || timeCount(dataset) > timeCount(best.dataset)) best = { dataset, sheet, read };
    } catch (error) {
      if (!(error instanceof DataError) || isFinal(error)) throw error;
      // Only a sheet that does hold a series can leave the order of its dates unclear.
      if (error.option === 'dateOrder') throw named(error, sheet);
      if (sheet === largest) refusal = named(error, sheet);
    }
  }
  if (refusal || !best) throw refusal;
  const { dataset, sheet, read } = best;
  if (!isOn(options, 'strict')) return dataset;
  return read().catch((error: unknown) => Promise.reject(error instanceof DataError ? named(error, sheet) : error));
}

/** Reads the sheet that the user names, or the first that holds a series. */
export async function readWorkbook(workbook: Workbook, options: OptionTexts, control: TextControl): Promise<Dataset> {
  if (options.sheet === undefined && workbook.sheets.length > 1) return readFirstSeries(workbook, options, control);
  const sheet = options.sheet === undefined ? workbook.sheets[0] : findSheet(workbook, options.sheet);
  return (await sheetReader(workbook, sheet, options, control))();
}
