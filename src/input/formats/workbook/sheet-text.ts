// A sheet goes through the reader of text, so that titles, headers and footers are found by the same rules. Its types
// are settled first and written in one spelling, which leaves that reader nothing to guess about a stored cell.
import type { Message } from '../../../messages/message';
import type { OptionTexts } from '../../../options/catalog';
import { formatTime } from '../../../time/format';
import { HOUR } from '../../../time/units';
import { parseOverrides } from '../../overrides';
import { usedColumns } from '../../scan/job';
import type { Input, Reading } from '../../types';
import type { Unpacking } from '../unpacking';
import { settleClocks } from './clocks';
import { Kind, type SheetCells } from './sheet-cells';
import { settleTextDates } from './text-dates';
import { hasStoredFractions, settleTextNumbers } from './text-numbers';

/** A few bytes can stand for a long shared text, so the lines are moved off the heap this often. */
const MAX_HELD_LENGTH = 1 << 18;

export interface SheetText {
  /** A CSV with one line for each row. */
  open(): Input;
  /** Those with which it is read. */
  options: OptionTexts;
  /** What was guessed about the columns that a reading uses. */
  notesOf(reading: Reading): Message[];
}

export function csvCell(text: string): string {
  return /[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""').replace(/[\n\r]+/g, ' ')}"` : text;
}

function clockText(micros: number): string {
  const hours = String(Math.floor(Math.abs(micros) / HOUR)).padStart(2, '0');
  return (micros < 0 ? '-' : '') + hours + formatTime(Math.abs(micros) % HOUR, { kind: 'wall' }).slice(13);
}

function cellText(cells: SheetCells, cell: number): string {
  const [kind, value] = [cells.kinds[cell], cells.values[cell]];
  if (kind === Kind.number) return String(value);
  if (kind === Kind.text) return csvCell(cells.text(cell));
  if (!cells.isDate(cell)) return clockText(value);
  return formatTime(value, { kind: kind === Kind.date ? 'date' : 'wall' }).replace('T', ' ');
}

/** Every row is filled up to the widest, so that a remark beside one does not make it too long. */
async function* linesOf(cells: SheetCells, unpacking: Unpacking): AsyncGenerator<Buffer> {
  const { rows, columns, count, width } = cells;
  let held = '';
  for (let cell = 0; cell < count; cell++) {
    const startsRow = cell === 0 || rows[cell] !== rows[cell - 1];
    const endsRow = cell === count - 1 || rows[cell] !== rows[cell + 1];
    if (startsRow) held += '\n'.repeat(rows[cell] - (cell === 0 ? 0 : rows[cell - 1] + 1));
    held += ','.repeat(columns[cell] - (startsRow ? 0 : columns[cell - 1])) + cellText(cells, cell);
    if (endsRow) held += `${','.repeat(width - 1 - columns[cell])}\n`;
    if (held.length > MAX_HELD_LENGTH || cell === count - 1) {
      unpacking.add(held.length);
      yield Buffer.from(held);
      held = '';
    }
  }
}

/** Changes the cells in place. */
export function sheetText(cells: SheetCells, given: OptionTexts, unpacking: Unpacking): SheetText {
  const overrides = parseOverrides(given);
  const columns = cells.byColumn();
  const areSeconds = columns.map((column) => settleClocks(cells, column));
  const dates = columns.map((column) => settleTextDates(cells, column, overrides));
  // Whole numbers are the same under either mark, and so without others the text may keep its own.
  const needsPoint = hasStoredFractions(cells);
  const markNotes = needsPoint ? columns.map((column) => settleTextNumbers(cells, column, overrides.decimal)) : [];

  const options: OptionTexts = { ...given, delimiter: ',', encoding: 'utf-8' };
  if (needsPoint) options.decimal = '.';
  if (dates.some((settled) => settled?.usedTimeFormat)) options.timeFormat = undefined;

  const notesOf = (reading: Reading): Message[] => {
    const used = [...new Set(usedColumns(reading))];
    const nameOf = (column: number): string => reading.columns[column].name;
    const durations = used.filter((column) => areSeconds[column]).map(nameOf);
    const swapped = used.find((column) => dates[column]?.seemSwapped);
    const notes: (Message | undefined)[] = [
      ...used.map((column) => dates[column]?.orderNote),
      swapped === undefined ? undefined : { code: 'storedDatesSwapped', column: nameOf(swapped) },
      durations.length === 0 ? undefined : { code: 'durationsInSeconds', columns: durations },
      reading.values.map(({ column }) => markNotes[column]).find(Boolean),
    ];
    return notes.filter((note) => note !== undefined);
  };
  return { open: () => ({ stream: linesOf(cells, unpacking) }), options, notesOf };
}
