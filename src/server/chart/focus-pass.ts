import { certainPasses } from '../../engine/trends/certainty';
import type { QueryOf } from '../../protocol/queries';
import { firstAtOrAfter } from '../../time/search';
import type { Known } from './known';

/** With this much room for each turn, the legs of a pass read easily. */
const PIXELS_PER_TURN = 45;
/** A pass with fewer turns in view shows little, so the one below is taken if its turns have this much room. */
const [FEW_TURNS, MIN_PIXELS_PER_TURN] = [3, 14];
/** A narrow chart keeps the pass that a chart of this width has. */
const MIN_WIDTH = 600;

/** The pass that the user picked or, without one, the lowest whose turns have room in the view. */
export function focusPassOf({ analysis, ruler, last }: Known, query: QueryOf<'scene'>): number {
  const { from, to, pickedPass, hiddenPasses = [] } = query;
  const passes = certainPasses(analysis);
  if (pickedPass) return Math.min(pickedPass, passes.length);
  const knownShare = Math.min(1, (ruler.xOf(last) - from) / (to - from));
  const width = Math.max(MIN_WIDTH, query.width * knownShare);
  const choices = passes
    .filter(({ number }) => !hiddenPasses.includes(number))
    .map(({ number, turns: { position } }) => ({
      number,
      count: firstAtOrAfter(position, ruler.firstAfter(to)) - firstAtOrAfter(position, ruler.firstAfter(from)),
    }));
  const index = choices.findIndex(({ count }) => count * PIXELS_PER_TURN <= width);
  if (index < 0) return choices.at(-1)?.number ?? 1;
  const prefersBelow =
    index > 0 && choices[index].count < FEW_TURNS && choices[index - 1].count * MIN_PIXELS_PER_TURN <= width;
  return choices[prefersBelow ? index - 1 : index].number;
}
