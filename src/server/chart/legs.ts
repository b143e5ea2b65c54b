// What the chart says of a move: a leg in the ribbon, or a stretch that the user measures.
import { certainPasses } from '../../engine/trends/certainty';
import type { RowValue } from '../../engine/trends/present';
import { exactText } from '../../output/display';
import type { Anchor, Detail, Measurement, Point } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import { firstAtOrAfter } from '../../time/search';
import { rowDetail } from './details';
import type { Known } from './known';
import { highsOf, lowsOf } from './thinning';
import { certainTurn } from './turns';

/** `-888.62 (-56.8%)`, or the difference alone where a percentage means nothing. */
function changeText({ display }: Known, from: number, to: number): string {
  const [difference, change] = [display.difference(from, to), display.change(from, to)];
  return !change || change === difference ? difference : `${difference} (${change})`;
}

function pointText({ display }: Known, { position, value }: RowValue): string {
  return `${exactText(value)} at ${display.timeAt(position)}`;
}

export function legDetail(known: Known, { x, pass }: QueryOf<'leg'>): Detail | null {
  const { series, analysis, display, ruler, last } = known;
  const turns = certainPasses(analysis)[pass - 1]?.turns;
  const index = turns ? firstAtOrAfter(turns.position, ruler.firstAfter(x)) - 1 : -1;
  if (index < 0 || x > ruler.xOf(last)) return null;
  const start = certainTurn(analysis, pass, index);
  const isPresent = index === turns.count - 1;
  const end = isPresent ? { position: last, value: series.values[last] } : certainTurn(analysis, pass, index + 1);
  const stood = series.values[start.certainBy];
  const moved = display.change(start.value, stood) ?? display.value(stood);
  const certain =
    !isPresent && start.certainBy > end.position
      ? `${display.timeAt(start.certainBy)}, after the leg had ended`
      : `${display.timeAt(start.certainBy)}, when it stood at ${moved}`;
  const detail = rowDetail(known, start.position, { first: start.position, last: end.position, pass });
  return {
    ...detail,
    point: { ...detail.point, y: start.value },
    title: `Pass ${pass} · ${isPresent ? 'present ' : ''}${start.isTop ? 'falling' : 'rising'} leg`,
    facts: [
      ['From', pointText(known, start)],
      [isPresent ? 'To the last row' : 'To', pointText(known, end)],
      ['Change', changeText(known, start.value, end.value)],
      ['Length', display.lag(start.position, end.position)],
      ['Certain', certain],
    ],
  };
}

export function measure(known: Known, query: QueryOf<'measure'>): Measurement {
  const { series, display, ruler } = known;
  const rowValue = ({ x, isTop }: Anchor): RowValue => {
    const position = ruler.nearest(x);
    const values = isTop === undefined ? series.values : isTop ? highsOf(series) : lowsOf(series);
    return { position, value: values[position] };
  };
  // A change runs forward in time, whichever way the pointer went.
  const [from, to] = [rowValue(query.from), rowValue(query.to)].sort((a, b) => a.position - b.position);
  const pointOf = ({ position, value }: RowValue): Point => ({ x: ruler.xOf(position), y: value });
  return {
    from: pointOf(from),
    to: pointOf(to),
    title: `${changeText(known, from.value, to.value)} in ${display.lag(from.position, to.position)}`,
    facts: [
      ['From', pointText(known, from)],
      ['To', pointText(known, to)],
    ],
  };
}
