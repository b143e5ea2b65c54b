import type { ValueColumn } from '../types';
import { isNumber, parseNumber } from './numbers';

/** How the numbers of a column are written. */
export type NumberStyle = Pick<ValueColumn, 'decimal' | 'unit' | 'multiplies' | 'hasFlags'>;

/** The powers of ten. */
export const MULTIPLIERS = new Map(Object.entries({ k: 3, K: 3, M: 6, B: 9 }));
const MAX_QUANTITY_LENGTH = 80;
/** One word after a number: `°C`, `km/h`, `µg/m3`, `% RH`. */
const QUANTITY =
  /^(\D{0,5}\d(?:[\d.,'’\s]*\d)?(?:[eE][+-]?\d+)?)\s?((?:[°º%] ?)?[a-zA-Z°ºµμΩ‰℃℉\u0400-\u04ff\u3040-\ud7af][a-zA-Z°ºµμΩ²³¹⁻·./^*%_\u00c0-\ud7af]{0,15}[23]?|[°º])$/;
/** Ordinals, halves of the day, quarters and halves of the year, and an exponent. */
const NO_UNIT = /^(st|nd|rd|th|[AP]M|[ap]\.m\.|[QH][23]|[eE][23]?)$/;

/** The letters with which statistical offices mark a break, an estimate and the like, but for those that are units. */
const FLAGGED = /^(.{1,60}\d) (?!ns$|us$|sec$)([bcdefinprsuvz]{1,3}|[EPR])$/;

/** The number in a cell such as `9.2 b`; undefined where it has no flag. */
export function withoutFlag(cell: string): string | undefined {
  const number = FLAGGED.exec(cell)?.[1];
  return number !== undefined && isNumber(number) ? number : undefined;
}

function split(cell: string): { number: string; unit: string } | undefined {
  const match = cell.length > MAX_QUANTITY_LENGTH ? null : QUANTITY.exec(cell);
  if (!match || NO_UNIT.test(match[2]) || isNumber(cell) || !isNumber(match[1])) return undefined;
  return { number: match[1], unit: match[2] };
}

/** The unit after a number. Currencies and `%` are none: they belong to the number. */
export function unitOf(cell: string): string | undefined {
  return split(cell)?.unit;
}

export function withoutUnit(cell: string): string {
  return split(cell)?.number ?? withoutFlag(cell) ?? cell;
}

/** A number, with or without a unit or a flag. */
export function isQuantity(cell: string): boolean {
  return isNumber(cell) || split(cell) !== undefined || withoutFlag(cell) !== undefined;
}

/** Whether cells that read as quantities are rather names, such as the terms `3M`, `1Y` or the seats `12A`, `14C`. */
export function areLabels(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  if (filled.length === 0 || !filled.every((cell) => /^\d{1,3}[a-z]{1,3}$/i.test(cell))) return false;
  const units = new Set(filled.map((cell) => cell.replace(/\d/g, '')));
  const areLetters = units.size > 1 && [...units].some((unit) => /^[A-Z]$/.test(unit) && !MULTIPLIERS.has(unit));
  return areLetters || new Set(filled).size <= Math.min(12, filled.length / 4);
}

/** A column's unit, multipliers or flags. Of mixed units it gives the first, and reading then meets the others. */
export function guessUnit(cells: readonly string[]): Omit<NumberStyle, 'decimal'> {
  const isBare = (cell: string): boolean => /[1-9]/.test(cell) && isNumber(cell);
  const hasOnlyFlags = cells.some(withoutFlag) && cells.every((cell) => withoutFlag(cell) ?? !unitOf(cell));
  if (hasOnlyFlags && cells.some(isBare)) return { hasFlags: true };
  const units = [...new Set(cells.map(unitOf))].filter((unit) => unit !== undefined);
  if (units.length === 0) return {};
  const bare = cells.filter(isBare);
  const isMostlyBare = bare.length > cells.filter(unitOf).length;
  if (units.every((unit) => MULTIPLIERS.has(unit))) {
    // A lone `M` or `B` after a few of many small numbers is a flag.
    const growsIntoThem = MULTIPLIERS.get(units[0]) === 3 || bare.some((cell) => /^\D*(\d,?){6}/.test(cell));
    if (units.length > 1 || (bare.length > 0 && (growsIntoThem || !isMostlyBare))) return { multiplies: true };
  }
  return isMostlyBare ? {} : { unit: units[0] };
}

/** As `parseNumber`, for a cell that may end in its column's unit, a multiplier or a flag. */
export function parseValue(cell: string, { decimal, unit, multiplies, hasFlags }: NumberStyle): number {
  const plain = parseNumber((hasFlags && withoutFlag(cell)) || cell, decimal);
  const parts = Number.isNaN(plain) && (multiplies || unit !== undefined) ? split(cell) : undefined;
  if (!parts) return plain;
  if (parts.unit === unit) return parseNumber(parts.number, decimal);
  const power = multiplies ? MULTIPLIERS.get(parts.unit) : undefined;
  // As an exponent, since 1.1 * 1000 is not 1100.
  return power === undefined ? NaN : parseNumber(`${parts.number}e${power}`, decimal);
}
