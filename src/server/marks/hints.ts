// The turns on the lines of a source file, as inlay hints and hovers.
import type { Hover, InlayHint, Range } from 'vscode-languageserver';
import { NONE, type Series } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import type { Analysis } from '../../engine/trends/analysis';
import { isUnfolded } from '../../input/scan/job';
import { formatCount, printable } from '../../messages/text';
import { Display } from '../../output/display';
import type { Analyses } from '../analysis/analyses';
import type { AnalysisContext } from '../analysis/analysis-context';
import { perObject } from '../analysis/memo';
import { turnFacts, turnTitle } from '../chart/turn-text';
import { type Turn, rankingTurn, turnsAt } from '../chart/turns';
import { runSteps } from '../requests/steps';
import { knownRowCount } from '../tables/known';
import { LINE_END } from './problems';
import { rowsOnLines } from './rows-on-lines';

const MAX_NAME_LENGTH = 40;
const MAX_HINTED_MARKS = 4;
const MAX_HOVERED_MARKS = 20;
/** Without it, the marks would seem to stop for no reason. */
const LAST_KNOWN = 'As known on this row';

/** One point's turns, from pass 1 up. */
interface Mark {
  series: Series;
  position: number;
  turns: Turn[];
}

/** Which text is meant, and how much of it is known. */
export interface Scope {
  /** An index into the dataset's files, where it has several. */
  file?: number;
  /** The time of "As known on". */
  knownTime?: number;
}

/** The analyses behind the last hints. Scrolling through interleaved series needs the same ones again. */
const lastAnalyses = perObject<Analyses, { bySeries?: Map<Series, Analysis> }>(() => ({}));

/** The marks on the lines from `first` to `last`, which count from 0, and the analyses that they come from. */
function* findMarks(
  context: AnalysisContext,
  first: number,
  last: number,
  { file, knownTime }: Scope,
): Steps<{ marks: Map<number, Mark[]>; analyses: Map<Series, Analysis>; lastKnownLines: Set<number> }> {
  const marks = new Map<number, Mark[]>();
  const analyses = new Map<Series, Analysis>();
  const lastKnownLines = new Set<number>();
  for (const series of context.hasValues ? context.series : []) {
    const rowCount = knownRowCount(series, context.shown, knownTime);
    const rows = rowsOnLines(series, first + 1, last + 1, file).filter(({ position }) => position < rowCount);
    if (rows.length === 0) continue;
    const kept = lastAnalyses(context.analyses).bySeries?.get(series);
    const analysis =
      kept?.series.times.length === rowCount ? kept : yield* context.analyses.passingSteps(series, rowCount);
    yield* analysis.sweepSteps('reversals');
    analyses.set(series, analysis);
    for (const { position, line } of rows) {
      if (position === rowCount - 1 && rowCount < series.times.length) lastKnownLines.add(line - 1);
      // A candle may hold a top and a bottom. They are told in the order in which they came.
      const both = [turnsAt(analysis, position, true), turnsAt(analysis, position, false)];
      const found = both.filter((turns) => turns.length > 0).sort((a, b) => a[0].index - b[0].index);
      if (found.length > 0) {
        const onLine = marks.get(line - 1) ?? [];
        onLine.push(...found.map((turns) => ({ series, position, turns })));
        marks.set(line - 1, onLine);
      }
    }
    yield;
  }
  return { marks, analyses, lastKnownLines };
}

/** Where a line holds several series or several times, a mark says which it means. */
function titleOf({ series, position, turns }: Mark, { dataset }: AnalysisContext, file: number | undefined): string {
  const reading = dataset.files?.[file ?? 0].reading ?? dataset.reading;
  if (reading.values.length === 1) return turnTitle(turns);
  const owner = isUnfolded(reading) ? new Display(series).timeAt(position) : printable(series.name);
  return `${owner.slice(0, MAX_NAME_LENGTH)} ${turnTitle(turns)}`;
}

/** A text on each of a line's first marks, and a count of the rest. */
function textsOf(marks: Mark[], most: number, textOf: (mark: Mark) => string): string[] {
  const rest = marks.length > most ? [`and ${formatCount(marks.length - most)} more`] : [];
  return [...marks.slice(0, most).map(textOf), ...rest];
}

function stateOf({ turns }: Mark): string {
  const { certainBy, confirmedBy } = rankingTurn(turns);
  return certainBy !== NONE && confirmedBy === NONE ? ' · certain' : '';
}

export async function inlayHintsOf(
  context: AnalysisContext,
  { start, end }: Range,
  scope: Scope = {},
  signal?: AbortSignal,
): Promise<InlayHint[]> {
  const { marks, analyses, lastKnownLines } = await runSteps(findMarks(context, start.line, end.line, scope), signal);
  lastAnalyses(context.analyses).bySeries = analyses;
  const hints = [...new Set([...marks.keys(), ...lastKnownLines])].map((line) => ({
    position: { line, character: line === end.line ? end.character : LINE_END },
    label: [
      ...textsOf(marks.get(line) ?? [], MAX_HINTED_MARKS, (mark) => titleOf(mark, context, scope.file) + stateOf(mark)),
      ...(lastKnownLines.has(line) ? [LAST_KNOWN] : []),
    ].join('  '),
    paddingLeft: true,
  }));
  return hints.filter(({ position }) => position.character > 0).sort((a, b) => a.position.line - b.position.line);
}

export async function hoverOf(
  context: AnalysisContext,
  line: number,
  scope: Scope = {},
  signal?: AbortSignal,
): Promise<Hover | null> {
  const { marks } = await runSteps(findMarks(context, line, line, scope), signal);
  const paragraphs = textsOf(marks.get(line) ?? [], MAX_HOVERED_MARKS, (mark) => {
    const display = new Display(mark.series);
    const facts = turnFacts(mark.turns, display).map(([label, text]) => `${label}: ${text}`);
    return [`${titleOf(mark, context, scope.file)}, at ${display.value(mark.turns[0].value)}`, ...facts].join('\n');
  });
  return paragraphs.length > 0 ? { contents: { kind: 'plaintext', value: paragraphs.join('\n\n') } } : null;
}
