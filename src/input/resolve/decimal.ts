import { guessDecimal, otherMark, parseNumber } from '../cells/numbers';
import { withoutUnit } from '../cells/units';
import type { TableSample } from '../detect/table-sample';
import { type ParsedFile, type TryRoles, withNote } from './parsed-file';

/** Where the sample did not settle a column's decimal mark, the rest of the file may; otherwise the guess is told. */
export async function resolveDecimal(parsed: ParsedFile, table: TableSample, tryRoles: TryRoles): Promise<ParsedFile> {
  const { roles, problems, counts } = parsed;
  const guesses = roles.values.map(({ column }) =>
    guessDecimal(table.columns[column].cells.map(withoutUnit), table.delimiter),
  );
  const values = roles.values.map((value, place) => {
    const decimal = otherMark(value.decimal);
    const wouldRead = problems.some(
      ({ column, cell }) => column === value.column && Number.isFinite(parseNumber(withoutUnit(cell), decimal)),
    );
    return wouldRead && !guesses[place].isSettled ? { ...value, decimal } : value;
  });
  if (values.some((value, place) => value !== roles.values[place])) {
    const rival = await tryRoles({ ...roles, values });
    if (rival.counts.unreadable < counts.unreadable) return rival;
  }

  const unsettled = guesses.find((guess) => guess.unsettledBy !== undefined);
  if (unsettled?.unsettledBy === undefined) return parsed;
  const { decimal, unsettledBy: cell } = unsettled;
  const guess = { cell, value: parseNumber(cell, decimal), isDecimal: cell.includes(decimal) };
  return withNote(parsed, { code: 'decimalGuessed', ...guess, otherMark: otherMark(decimal) });
}
