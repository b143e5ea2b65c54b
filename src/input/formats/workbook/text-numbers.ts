// Numbers that were typed as text. Their decimal mark must never be applied to the stored numbers around them.
import type { Message } from '../../../messages/message';
import { guessDecimal, otherMark, parseNumber } from '../../cells/numbers';
import { isQuantity, withoutUnit } from '../../cells/units';
import type { DecimalMark } from '../../types';
import { Kind, type SheetCells } from './sheet-cells';

/** Not the point of a currency such as `Fr.` */
const MARK = /(?<=\d)[.,]|(?<![a-z])[.,](?=\d)/gi;

export function hasStoredFractions({ kinds, values, count }: SheetCells): boolean {
  for (let cell = 0; cell < count; cell++) {
    if (kinds[cell] === Kind.number && !Number.isInteger(values[cell])) return true;
  }
  return false;
}

/** `1,234` is a thousand times more under one mark than under the other, so the size of the stored numbers tells. */
function markBySize(cells: SheetCells, column: Uint32Array, text: string): DecimalMark {
  const stored = column.filter((cell) => cells.kinds[cell] === Kind.number && cells.values[cell] !== 0);
  if (stored.length === 0) return '.';
  const median = Float64Array.from(stored, (cell) => Math.abs(cells.values[cell])).sort()[stored.length >> 1];
  const distance = (mark: DecimalMark): number => Math.abs(Math.log(Math.abs(parseNumber(text, mark)) / median));
  return distance(',') < distance('.') ? ',' : '.';
}

/**
 * Gives a column's numbers in text a decimal point, as stored ones are written.
 * @param given The user's own mark.
 * @returns A note where the mark was a guess.
 */
export function settleTextNumbers(
  cells: SheetCells,
  column: Uint32Array,
  given: DecimalMark | undefined,
): Message | undefined {
  const marked = column.filter((cell) => {
    const text = cells.kinds[cell] === Kind.text ? cells.text(cell) : '';
    return /[.,]/.test(text) && isQuantity(text);
  });
  const numbers = Array.from(marked, (cell) => withoutUnit(cells.text(cell)));
  const { decimal, unsettledBy: unclear } = given ? { decimal: given } : guessDecimal(numbers, '');
  const mark = unclear === undefined ? decimal : markBySize(cells, column, unclear);
  if (mark === ',') {
    for (const [at, cell] of marked.entries()) {
      if (Number.isNaN(parseNumber(numbers[at], ','))) continue;
      cells.setText(
        cell,
        cells.text(cell).replace(MARK, (found) => otherMark(found as DecimalMark)),
      );
    }
  }
  if (unclear === undefined) return undefined;
  const guess = { cell: unclear, value: parseNumber(unclear, mark), isDecimal: unclear.includes(mark) };
  return { code: 'decimalGuessed', ...guess, otherMark: otherMark(mark) };
}
