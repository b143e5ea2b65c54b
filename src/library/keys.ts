// A misspelt key would be ignored in silence, and give a result that only looks right.
import { UsageError } from '../errors';

/** Each key of ours, with other words that can only mean it. */
export type Keys = Record<string, string[]>;

export const OPTION_KEYS: Keys = { window: [], offset: [], passes: [], stackWindow: [], ties: [], timezone: ['tz'] };
export const POINTS_KEYS: Keys = { values: ['closes'], times: [], highs: [], lows: [], opens: [] };
export const POINT_KEYS: Keys = { value: ['close'], time: ['date', 'timestamp'], high: [], low: [], open: [] };

/** Shorter words are one slip away from too many others: `lows` from `rows`, `ties` from `times`. */
const LEAST_LETTERS_FOR_SLIP = 5;

/** Without its case, separators and plural. */
function stem(key: string): string {
  return key
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/(?<=ss)es$|(?<!s)s$/, '');
}

/** Whether one letter is missing, extra or wrong, or two are swapped. A wrong first or last one makes another word. */
function isSlip(typed: string, meant: string): boolean {
  let at = 0;
  while (at < meant.length && typed[at] === meant[at]) at++;
  if (at === 0 || at >= Math.min(typed.length, meant.length) - Number(typed.length >= meant.length)) return false;
  const [rest, restMeant] = [typed.slice(at), meant.slice(at)];
  return [
    restMeant.slice(1),
    rest[0] + restMeant,
    rest[0] + restMeant.slice(1),
    restMeant[1] + restMeant[0] + restMeant.slice(2),
  ].includes(rest);
}

function means(typed: string, key: string, others: string[]): boolean {
  if ([key, ...others].map(stem).includes(stem(typed))) return true;
  return key.length >= LEAST_LETTERS_FOR_SLIP && isSlip(typed.toLowerCase(), key.toLowerCase());
}

/**
 * Throws on a key that is plainly a misspelling of one of ours, where that one is not given. Any other is ignored.
 * @param fits Whether a value could be that of one of our keys.
 */
export function checkKeys(given: object, keys: Keys, fits = (value: unknown): boolean => value !== undefined): void {
  const values = given as Record<string, unknown>;
  for (const key of Object.keys(given)) {
    if (Object.hasOwn(keys, key)) continue;
    const meant = Object.keys(keys).find((ours) => values[ours] === undefined && means(key, ours, keys[ours]));
    if (meant && fits(values[key])) throw new UsageError({ code: 'misspeltKey', key, meant });
  }
}
