// `--follow`: prints each turn as soon as its row has come.
import { positionsWithin } from '../../engine/period';
import { sliceSeries } from '../../engine/series';
import type { TrendParameters } from '../../engine/trends/parameters';
import { Tracker, type Turn } from '../../engine/trends/tracker';
import { DataError } from '../../errors';
import { pathFeed, streamFeed } from '../../input/follow/feed';
import { followFeed } from '../../input/follow/follow';
import type { RowSink } from '../../input/follow/ordered-series';
import type { RowListener } from '../../input/follow/row-reader';
import type { Dataset } from '../../input/types';
import { countOf } from '../../messages/text';
import { resolveBound } from '../../options/bound';
import { type OptionTexts, isOn } from '../../options/catalog';
import { resolveTrendOptions } from '../../options/trends';
import { TextRows } from '../../output/text-rows';
import { syntaxOf } from '../../output/write';
import type { Request } from '../arguments';
import { checkForce } from '../destination';
import { note, print, tell } from '../terminal';
import { checkFollowing } from './check';
import { SkippedRows } from './skipped-rows';
import { type NamedTurn, turnRows } from './turn-rows';

function isNamed(name: string, wanted: string): boolean {
  return name === wanted || name.toLowerCase() === wanted.trim().toLowerCase();
}

/** A tracker for one series, which is given the rows from `--from` on. */
function trackingSink(parameters: TrendParameters, { from }: OptionTexts, onTurn: (turn: Turn) => void): RowSink {
  const tracker = new Tracker(parameters, { onTurn });
  return (rows, start, end) => {
    const isWaiting = from !== undefined && tracker.rowCount === 0;
    const early = isWaiting ? positionsWithin(sliceSeries(rows, start, end), resolveBound(from, 'from', rows))[0] : 0;
    tracker.addRows(rows, start + early, end);
  };
}

function hasTurn({ series }: Dataset, options: OptionTexts): boolean {
  const parameters = resolveTrendOptions(options, series);
  return series.some((one) => {
    let isFound = false;
    trackingSink(parameters, options, () => (isFound = true))(one, 0, one.times.length);
    return isFound;
  });
}

function absentNames({ only = [] }: OptionTexts, names: readonly string[]): string[] {
  return only.filter((wanted) => !names.some((name) => isNamed(name, wanted)));
}

function checkNamesCame(options: OptionTexts, names: readonly string[]): void {
  const [text] = absentNames(options, names);
  if (text !== undefined) throw new DataError({ code: 'noSuchSeries', text, names: names.filter(Boolean) }, 'only');
}

export async function follow(request: Request): Promise<void> {
  const { files, options } = request;
  const output = new TextRows(syntaxOf(checkFollowing(request), isOn(options, 'bom')));
  checkForce(request);
  const skipped = new SkippedRows();
  const names: string[] = [];
  const turns: NamedTurn[] = [];
  let hasTurned = false;

  const start = ({ series, named }: Dataset): RowListener => {
    const parameters = resolveTrendOptions(options, series);
    const firstNames = series.map(({ name }) => name);
    if (!named) checkNamesCame(options, firstNames);
    for (const name of absentNames(options, firstNames)) note({ code: 'seriesNotYetThere', name });
    const printTurns = (some: NamedTurn[]): void =>
      print([...output.add(turnRows(some, series[0].axis, named)), ...output.flush()]);
    printTurns([]);
    return {
      sinkOf(name) {
        names.push(name);
        const isWanted = options.only?.some((wanted) => isNamed(name, wanted)) ?? true;
        return isWanted ? trackingSink(parameters, options, (turn) => turns.push({ name, turn })) : undefined;
      },
      onRowsEnd(areOld) {
        if (turns.length === 0) return;
        hasTurned = true;
        const made = turns.splice(0);
        if (!(areOld && isOn(options, 'onlyNew'))) printTurns(made);
      },
      onNote: note,
      onSkipped: (line, reason) => skipped.add(line, reason),
      onMoreSkipped: (count) => skipped.addUnnamed(count),
    };
  };

  const feed = files[0] === '-' ? streamFeed(process.stdin) : pathFeed(files[0]);
  const missingCount = await followFeed(feed, options, {
    isDue: (dataset) => hasTurn(dataset, options),
    onNote: note,
    start,
  });
  if (missingCount > 0) tell(`note: ${countOf(missingCount, 'missing value')} skipped.`);
  skipped.tellCount('in all');
  checkNamesCame(options, names);
  if (!hasTurned) note({ code: 'noReversal' });
}
