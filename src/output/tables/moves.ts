import type { Series } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses } from '../../engine/trends/certainty';
import { knownChange, knownChangePercent } from '../../engine/trends/legs';
import type { Turns } from '../../engine/trends/sweep';
import { type Section, type Table, numberColumn, timeColumn } from '../table';
import { passSection } from './sections';
import { legsSection } from './trends';

/** The legs between certain turns, each with what was left of it without hindsight. */
export function movesSection(series: Series, turns: Turns): Section {
  const legs = legsSection(series, turns, turns.count);
  return {
    ...legs,
    columns: [
      ...legs.columns,
      timeColumn('start_certain_at', series, (row) => turns.certainBy[row]),
      timeColumn('end_certain_at', series, (row) => turns.certainBy[row + 1]),
      numberColumn('known_change', 'amount', (row) => knownChange(series, turns, row)),
      numberColumn('known_change_percent', 'number', (row) => knownChangePercent(series, turns, row)),
    ],
  };
}

export function movesTable(analysis: Analysis): Table {
  return certainPasses(analysis).map(({ number, turns }) => passSection(number, movesSection(analysis.series, turns)));
}
