// Keeps the table and the order of rows that were last asked for, so that scrolling costs only a page.
import type { Steps } from '../../engine/steps';
import type { Summary, TableSpec } from '../../protocol/tables';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { knownIn } from '../chart/known';
import { Memo, perObject } from '../analysis/memo';
import { SharedSteps } from '../requests/steps';
import { analysisTable } from './analysis-tables';
import type { EditorTable } from './editor-table';
import { knownRowCount, knownTimeOf, startsLater } from './known';
import type { Listing } from './listing';
import { Market } from './screener/market';
import { screenerTable } from './screener/table';
import { suspectsOfAll } from './suspects';

export interface Listed {
  table: EditorTable;
  listing: Listing;
  summary?: Summary;
}

class Kept {
  readonly market = new Memo<SharedSteps<Market>>();
  readonly table = new Memo<EditorTable>();
  readonly listing = new Memo<SharedSteps<Listed>>();
}

const keptFor = perObject<object, Kept>(() => new Kept());

function once<Result>(memo: Memo<SharedSteps<Result>>, keys: unknown[], start: () => Steps<Result>): Steps<Result> {
  return memo.get(keys, () => new SharedSteps(start)).steps();
}

function listed(kept: Kept, table: EditorTable, spec: TableSpec, points?: [number, number]): Steps<Listed> {
  return once(kept.listing, [table, JSON.stringify({ ...spec, within: points })], function* () {
    const rows = yield* table.list(spec, points);
    const summary = table.summarize && (yield* table.summarize(rows, spec));
    return { table, summary, listing: spec.sort ? yield* rows.sorted(spec.sort) : rows };
  });
}

/** The screener and the suspects, which have rows of every series. */
function* listedAcrossSeries(context: AnalysisContext, view: View, spec: TableSpec): Steps<Listed> {
  // Kept with the list of series and not with the context, which changes whenever another series is opened.
  const kept = keptFor(context.series);
  const { series, shown, analyses, hasValues, dataset } = context;
  const time = knownTimeOf(context, view);
  const market = yield* once(kept.market, [analyses.trends, time], () =>
    Market.of(series, analyses, (one) => knownRowCount(one, shown, time)),
  );
  const table = kept.table.get([market, spec.name, spec.pass, view.changes], () =>
    spec.name === 'series'
      ? screenerTable(market, spec.pass, hasValues, view)
      : suspectsOfAll(market.standings, shown, dataset.named, view),
  );
  return yield* listed(kept, table, spec);
}

/** A table's rows as the user has filtered and sorted them. */
export function* listedRows(context: AnalysisContext, view: View, spec: TableSpec): Steps<Listed> {
  const { name, within } = spec;
  if (name === 'series' || name === 'suspects') return yield* listedAcrossSeries(context, view, spec);
  const kept = keptFor(context);
  const analysis = yield* context.analysisSteps(view);
  const table = kept.table.get([name, analysis, view.changes], () =>
    analysisTable(context, name, knownIn(context, view)),
  );
  const ruler = context.ruler(view);
  const rows = yield* listed(kept, table, spec, within && [ruler.firstAfter(within[0]), ruler.firstAfter(within[1])]);
  // An analysis has at least one row, even of a series that had not begun.
  return startsLater(context, view) ? { table, listing: rows.listing.slice(0, 0) } : rows;
}
