import { DataError } from '../../errors';
import type { Overrides } from '../overrides';
import type { ReadControl, ValueColumn } from '../types';
import { adjustmentOf, closesBeside, isAdjusted } from './adjusted-close';
import { type GivenParts, candleColumns, partsByName, partsByTicker, withGivenParts } from './candle-columns';
import { shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import type { TimeChoice } from './joined-times';
import { type TableSample, numberStyle } from './table-sample';
import { type ValueCandidate, rankValues } from './value-columns';

/** One way to take the values, with all that the scanner needs to read them. */
export interface ValueChoice extends Omit<ValueCandidate, 'columns'> {
  values: ValueColumn[];
  offersCandles: boolean;
  otherMeasurements: number[];
}

export interface ValueContext {
  sample: TableSample;
  time: TimeChoice;
  /** The columns that are neither the time nor the gap. */
  free: SampledColumn[];
  givenValues?: SampledColumn[];
  givenParts: GivenParts;
  overrides: Overrides;
  control: ReadControl;
}

/** Enough to get past a station's constants, and few enough to try on the whole table. */
const MAX_CHOICES = 8;

function seriesNames(columns: readonly SampledColumn[]): string[] {
  if (columns.length === 1) return [''];
  const tickersDiffer = new Set(columns.map(({ ticker }) => ticker).filter(Boolean)).size === columns.length;
  return columns.map(({ name, ticker }) => (tickersDiffer && ticker) || name);
}

/** The best ways to take values beside these series columns, best first. Empty for an event log. */
export function valueChoices(series: readonly SampledColumn[], context: ValueContext): ValueChoice[] {
  const { sample, time, givenValues, givenParts, overrides, control } = context;
  const free = context.free.filter((column) => !series.includes(column));
  const { candidates, measurements, placed } = rankValues(free, time, series, sample, control.allowEventLog ?? false);
  const byTicker = partsByTicker(free);
  const beside = ({ ticker }: SampledColumn): SampledColumn[] => byTicker.get(ticker) ?? [];

  const adjusts = overrides.adjusts !== 'never';
  const besideAdjusted = free.some(isAdjusted) ? free : [];

  const toChoice = ({ columns, by, seemsIdle }: ValueCandidate): ValueChoice => {
    const found = columns.map((column) => (placed.close ? placed : partsByName(column, beside(column))));
    const parts = found.map((own, place) => withGivenParts(own, givenParts, columns[place], beside(columns[place])));
    const hasClose = by === 'user' || by === 'name';
    const candles = parts.map((own) => candleColumns(own, hasClose));
    // Values that would share one High are not candles each.
    const offersCandles = candles.every(Boolean) && new Set(candles.map((own) => own?.high)).size === columns.length;
    const readsCandles = offersCandles && overrides.readsCandles;
    const names = seriesNames(columns);
    const values = columns.map((value, place): ValueColumn => {
      const { high, low, volume } = parts[place];
      const closes = closesBeside(value, besideAdjusted);
      const own = adjusts && value === closes?.close ? closes.adjusted : value;
      const read = readsCandles && high && low ? [hasClose ? own : high, high, low] : [own];
      const adjustment = adjustmentOf(read, closes, adjusts);
      const cells = read.flatMap((column) => column.cells);
      return {
        column: read[0].index,
        ...numberStyle(cells, sample.delimiter, overrides.decimal),
        seriesName: names[place],
        ...(readsCandles && { candles: candles[place] }),
        ...(adjustment && { adjustment }),
        ...(control.keepVolumes && volume && volume !== value && { volume: volume.index }),
      };
    });
    const others = measurements.filter(({ index, ticker }) => index !== values[0].column && !ticker);
    const otherMeasurements = values.length > 1 ? [] : others.map(({ index }) => index);
    return { values, by, seemsIdle, offersCandles, otherMeasurements };
  };

  if (givenValues)
    return givenValues.length > 0 ? [toChoice({ columns: givenValues, by: 'user', seemsIdle: false })] : [];
  const idle = new Set(candidates.filter(({ seemsIdle }) => seemsIdle).slice(MAX_CHOICES / 2));
  const best = candidates.filter((candidate) => !idle.has(candidate)).slice(0, MAX_CHOICES);
  // Nothing in the rest of the table can speak against a named column that has numbers.
  const certain = best.findIndex(({ by, seemsIdle }) => by === 'name' && !seemsIdle);
  return (certain < 0 ? best : best.slice(0, certain + 1)).map(toChoice);
}

/** The choice that the sample speaks for. */
export function likeliest(choices: readonly ValueChoice[]): ValueChoice | undefined {
  return choices.find(({ seemsIdle }) => !seemsIdle);
}

/** Laboratories write `<1` for what they could not measure. */
function isBound(cell: string): boolean {
  return /^[<>≤≥]=? ?-?[\d.,]/.test(cell);
}

/** Refuses a table that has no values, or no candles, where they are needed. */
export function checkChoice(choice: ValueChoice | undefined, context: ValueContext): void {
  const { sample, time, givenValues, overrides, control } = context;
  const columns = sample.columns.map(({ name }) => name);
  if (overrides.readsCandles && !choice?.offersCandles)
    throw new DataError({ code: 'noHighAndLow', columns }, 'candles');
  if (choice || (control.allowEventLog && time.columns.length > 0)) return;
  const bounds = sample.columns.find(({ cells }) => shareOf(cells, isBound) >= 0.5);
  if (bounds && !givenValues) {
    throw new DataError(
      { code: 'valuesAreBounds', column: bounds.name, cell: bounds.cells.find(isBound) ?? '' },
      'value',
    );
  }
  throw new DataError(givenValues ? { code: 'valueColumnNeeded' } : { code: 'noValueColumn', columns }, 'value');
}
