// What a point may have besides its time and value.
import { ADJUSTMENTS, GAPS, HIGHS, LOWS, MAX_CELLS, OPENS, PLACES, ROW_NUMBERS, VOLUMES } from './contract';
import { adjusts, gapColumn, pointsPerRow } from './settings';

// The fields of a place, after its value.
const HIGH = 1;
const LOW = 2;
const OPEN = 3;
const VOLUME = 4;
const ADJUSTED = 5;
const CLOSE = 6;

function columnOf(place: i32, field: i32): i32 {
  return load<u16>(16 * place + 2 * field, PLACES);
}

export function numberOf(place: i32, field: i32): f64 {
  return load<f64>(8 * columnOf(place, field), ROW_NUMBERS);
}

function factorOf(place: i32): f64 {
  const factor = numberOf(place, ADJUSTED) / numberOf(place, CLOSE);
  return factor > 0 && factor < Infinity ? factor : NaN;
}

/** The value or a part of its candle, by the rules of `prices.ts`. */
export function priceOf(place: i32, field: i32): f64 {
  const price = numberOf(place, field);
  const adjusted = columnOf(place, ADJUSTED);
  if (!adjusts || adjusted === MAX_CELLS || adjusted === columnOf(place, field)) return price;
  return field === OPEN && price === numberOf(place, CLOSE) ? numberOf(place, ADJUSTED) : price * factorOf(place);
}

export function hasInvertedCandle(): bool {
  for (let place = 0; place < pointsPerRow; place++) if (numberOf(place, HIGH) < numberOf(place, LOW)) return true;
  return false;
}

/** Says whether the value had to stand for a candle's High and Low, by the rule of `lacksRange`. */
export function storeExtras(point: i32, place: i32): bool {
  const value = priceOf(place, 0);
  const high = priceOf(place, HIGH);
  const low = priceOf(place, LOW);
  const lacksRange = isNaN(high) || isNaN(low) || (high === 0 && low === 0 && value !== 0);
  store<f64>(8 * point, lacksRange ? value : high, HIGHS);
  store<f64>(8 * point, lacksRange ? value : low, LOWS);
  store<f64>(8 * point, lacksRange ? NaN : priceOf(place, OPEN), OPENS);
  store<f64>(8 * point, numberOf(place, VOLUME), VOLUMES);
  store<f64>(8 * point, factorOf(place), ADJUSTMENTS);
  store<f64>(8 * point, load<f64>(8 * gapColumn, ROW_NUMBERS), GAPS);
  return lacksRange && columnOf(place, HIGH) !== MAX_CELLS;
}
