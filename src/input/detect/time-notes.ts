// Notes on how the times were read, where that may not be what the user wants.
import type { Message } from '../../messages/message';
import { expandPattern } from '../cells/pattern';
import { epochUnitOf } from '../cells/times';
import type { Overrides } from '../overrides';
import { shareOf } from './cell-kinds';
import type { ColumnRoles } from './column-roles';
import type { SampledColumn } from './columns';
import { mayBeDayNumbers } from './counted-times';
import { hasRole, isTimeName } from './names';
import { isCounter } from './time-columns';

function looksLikeTimes({ kind, words, cells }: SampledColumn): boolean {
  if (kind === 'clock' || kind === 'time' || (kind !== 'empty' && hasRole(words, 'date'))) return true;
  // Other large numbers differ by more than a few years' worth.
  const isRecentEpoch = (cell: string): boolean => /^1[2-9]\d{8}/.test(cell) && epochUnitOf(Number(cell)) !== undefined;
  return words.length === 0 && shareOf(cells, isRecentEpoch) > 0.9;
}

export function timeNotes(roles: ColumnRoles, columns: readonly SampledColumn[], overrides: Overrides): Message[] {
  const { time, timeColumns, values } = roles;
  if (time.kind === 'serial') return [{ code: 'timesAreDayNumbers' }];
  if (time.kind === 'decimalYear') return [{ code: 'timesAreDecimalYears', isDaily: time.isDaily }];
  if (time.kind === 'index' && time.isElapsed)
    return [{ code: 'timesAreElapsed', column: columns[timeColumns[0]].name }];
  if ('pattern' in time && expandPattern(time.pattern).includes('%V')) return [{ code: 'timesAreIsoWeeks' }];
  if (time.kind === 'epoch' && time.unit === 'mixed') return [{ code: 'epochUnitChanges' }];
  const firstMonth = values[0]?.across && columns[values[0].column];
  if (firstMonth?.words.length === 0 && timeColumns.length > 0) return [{ code: 'unnamedMonthsAcross' }];
  if (firstMonth && timeColumns.length > 0 && (values[0].across?.months ?? 0) < 0)
    return [{ code: 'yearStartsEarly', month: firstMonth.name }];
  if (overrides.time !== undefined || overrides.timeSpelling) return [];

  const first = columns[timeColumns[0]];
  if (time.kind === 'epoch' && isCounter(first)) return [{ code: 'timesMayBeCounter', column: first.name }];
  if (time.kind !== 'index' && time.kind !== 'row') return [];
  if (first && isTimeName(first.words) && mayBeDayNumbers(first))
    return [{ code: 'timesMayBeDayNumbers', column: first.name }];
  const used = [...timeColumns, ...values.map(({ column }) => column)];
  const passed = columns.find((column) => !used.includes(column.index) && looksLikeTimes(column));
  return passed ? [{ code: 'timesPassedOver', column: passed.name, cell: passed.cells[0] }] : [];
}
