import { formatCount } from '../../messages/text';
import { type Display, formatPercent, signed, withThousands } from '../../output/display';
import type { Column } from '../../output/table';
import type { Cell } from '../../protocol/tables';

const KNOWN_HINT = 'From the row that made the start certain. By then, much of the leg had often passed';
const DIRECTIONS: Record<string, number | undefined> = { up: 1, down: -1 };

export function isTrendColumn({ name }: Column): boolean {
  return /^trend(_\d+)?$/.test(name);
}

export function isNumeric(column: Column): boolean {
  return column.type !== 'time' && column.type !== 'word' && column.type !== 'text' && !isTrendColumn(column);
}

/** Of a change and its percentage, the column that a series' changes are told by. */
export function changeColumnName(name: string, { isRatio }: Display): string {
  return isRatio ? `${name}_percent` : name;
}

/** A time with a space before its clock, which is also how spreadsheets take it. */
export function timeText(column: Column, row: number): string {
  return column.text(row).replace('T', ' ');
}

/** A count of days or rows: whole where it is, and otherwise to three digits or one decimal. */
function lengthText(length: number): string {
  return withThousands(String(Number(length < 100 ? length.toPrecision(3) : length.toFixed(1))));
}

function numberCell({ name, type }: Column, number: number, display: Display): Cell {
  // These have no colour, which would seem to contradict the leg's direction where they go against it.
  if (name === 'known_change') return { text: signed(display.amount(number)), hint: KNOWN_HINT };
  if (name === 'known_change_percent') return { text: formatPercent(number), hint: KNOWN_HINT };
  if (name === 'change') return { text: signed(display.amount(number)), trend: Math.sign(number) };
  if (name === 'change_percent') return { text: formatPercent(number), trend: Math.sign(number) };
  if (name === 'median_change_percent') return { text: formatPercent(number).slice(1) };
  if (type === 'value') return { text: display.value(number) };
  if (type === 'amount') return { text: display.amount(number, name === 'avg' ? 2 : 0) };
  return { text: type === 'integer' ? formatCount(number) : lengthText(number) };
}

/** A cell as people read it. Copies and exports take the column's own text instead. */
export function cellOf(column: Column, row: number, display: Display): Cell {
  if (column.type === 'time') return { text: timeText(column, row) };
  if (column.type === 'word' || column.type === 'text') {
    const text = column.text(row);
    return column.name === 'direction' ? { text, trend: DIRECTIONS[text] } : { text };
  }
  const number = column.key(row);
  if (Number.isNaN(number)) return { text: '' };
  if (isTrendColumn(column)) return { text: ['↘ falling', '', '↗ rising'][number + 1], trend: number };
  return numberCell(column, number, display);
}
