import { parseDuration } from '../../options/duration';
import { SECOND } from '../../time/units';
import { type NumberStyle, parseValue } from '../cells/units';
import { isMissing } from '../cells/words';

// Each of these gives NaN for a missing cell, and `UNREADABLE` for one that costs its row.
export const UNREADABLE = Infinity;

export function readValue(cell: string, style: NumberStyle, missingCodes: readonly number[] = []): number {
  if (isMissing(cell)) return NaN;
  const value = parseValue(cell, style);
  if (missingCodes.includes(value)) return NaN;
  return Number.isFinite(value) ? value : UNREADABLE;
}

export function volumeStyle({ decimal }: NumberStyle): NumberStyle {
  return { decimal, multiplies: true };
}

/** Never unreadable: only the editor reads volumes, and it has to find the same rows as the CLI. */
export function readVolume(cell: string, style: NumberStyle): number {
  const volume = parseValue(cell, volumeStyle(style));
  return Number.isFinite(volume) ? volume : NaN;
}

/** Seconds, or a length of time in words. A row without one takes the window's gap. */
export function readGap(cell: string): number {
  if (isMissing(cell)) return NaN;
  let gap = Math.round(Number(cell.replace(',', '.')) * SECOND);
  try {
    if (Number.isNaN(gap)) gap = parseDuration(cell, 'gapColumn');
  } catch {
    return UNREADABLE;
  }
  return gap > 0 ? gap : UNREADABLE;
}
