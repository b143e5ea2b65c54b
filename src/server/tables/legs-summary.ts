// The line above Legs for each pass: how large its legs were, and what was left of them without hindsight.
import { type Steps, inSteps } from '../../engine/steps';
import { countOf } from '../../messages/text';
import { type Display, formatPercent, signed } from '../../output/display';
import type { Section } from '../../output/table';
import type { Summary } from '../../protocol/tables';
import { perObject } from '../analysis/memo';
import { changeColumnName } from './cells';
import { type Listing, columnsNamed } from './listing';

class Totals {
  count = 0;
  whole = 0;
  known = 0;
}

function phraseOf(noun: string, { count, whole, known }: Totals, display: Display): string | [] {
  if (count === 0) return [];
  const average = (sum: number): string =>
    display.isRatio ? formatPercent(sum / count) : signed(display.amount(sum / count, 1));
  return `${countOf(count, noun)} of ${average(whole)}${count > 1 ? ' on average' : ''}, ${average(known)} without hindsight`;
}

/** Of the listed legs that have ended, and that have both changes. */
export function* legsSummary(legs: Listing, display: Display): Steps<Summary> {
  const names = [
    'direction',
    'end_certain_at',
    changeColumnName('change', display),
    changeColumnName('known_change', display),
  ];
  const columnsOf = perObject((section: Section) => columnsNamed(section, names));
  const passes = new Map<number, { up: Totals; down: Totals }>();
  yield* inSteps(legs.rowCount, (start, end) => {
    for (let index = start; index < end; index++) {
      const { section, row } = legs.at(index);
      const [direction, endCertain, whole, known] = columnsOf(section);
      if (Number.isNaN(endCertain.key(row) + whole.key(row) + known.key(row))) continue;
      const { pass = 1 } = section;
      const both = passes.get(pass) ?? { up: new Totals(), down: new Totals() };
      passes.set(pass, both);
      const totals = direction.text(row) === 'up' ? both.up : both.down;
      totals.count++;
      totals.whole += whole.key(row);
      totals.known += known.key(row);
    }
  });
  const lines = [...passes].map(([pass, { up, down }]) => {
    const phrases = [phraseOf('rise', up, display), phraseOf('fall', down, display)].flat();
    return `Pass ${pass}: ${phrases.join(' · ')}`;
  });
  return { lines };
}
