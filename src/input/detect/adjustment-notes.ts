import { DataError } from '../../errors';
import type { Message } from '../../messages/message';
import type { Overrides } from '../overrides';
import type { ValueColumn } from '../types';
import { isAdjusted } from './adjusted-close';
import type { SampledColumn } from './columns';

/** Says where prices stay as they were traded against the user's wish, and refuses a table that has no others. */
export function adjustmentNotes(
  values: readonly ValueColumn[],
  columns: readonly SampledColumn[],
  { adjusts }: Overrides,
): Message[] {
  const open = values.filter(({ adjustment }) => !adjustment?.isApplied);
  const asTraded = open.filter(({ column }) => !isAdjusted(columns[column]));
  if (adjusts !== 'never' && asTraded.length > 0) {
    const column = columns[asTraded[0].column].name;
    if (adjusts === 'wherePossible' || asTraded.length < values.length) return [{ code: 'readUnadjusted', column }];
    throw new DataError({ code: 'nothingToAdjustBy', column, columns: columns.map(({ name }) => name) }, 'adjust');
  }
  const mixed = open.find(
    ({ column, candles }) => candles && isAdjusted(columns[column]) && !isAdjusted(columns[candles.high]),
  );
  return mixed ? [{ code: 'candlesUnadjusted', column: columns[mixed.column].name }] : [];
}
