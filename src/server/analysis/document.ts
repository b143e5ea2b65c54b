import type { Series } from '../../engine/series';
import { DataError } from '../../errors';
import type { Dataset, ReadControl } from '../../input/types';
import { checkOptions } from '../../options/check';
import type { ParameterValues } from '../../options/parameters';
import { resolveTrendOptions } from '../../options/trends';
import type { DataPage, DataQuery } from '../../protocol/data';
import type { QueryOf } from '../../protocol/queries';
import type { AnalyzeRequest } from '../../protocol/server-messages';
import { Analyses } from './analyses';
import { AnalysisContext } from './analysis-context';
import { type WindowChoice, chooseWindow } from './chosen-window';
import { Changes } from '../changes/changes';
import { SourcePreview } from '../data/preview';
import { LoadedSource } from '../reading/loaded-source';
import { Memo } from './memo';
import { runSteps } from '../requests/steps';

/** Equal for parameters that give the rows the same times. What was seen under other times means nothing. */
function timesKey({ sheet, time, timeFormat, dateOrder, timezone }: ParameterValues): string {
  return JSON.stringify([sheet, time, timeFormat, dateOrder, timezone]);
}

/** A file or folder that the user analyzes. */
export class AnalyzedDocument {
  /** The last analysis that succeeded, and how it came by its window. */
  context?: AnalysisContext;
  windowChoice?: WindowChoice;
  lastScene?: QueryOf<'scene'>;
  changes = new Changes();
  readonly source = new LoadedSource();
  private readonly analyses = new Memo<Analyses>();
  private readonly preview = new SourcePreview();
  /** The last way of reading that was tried, and what it gave unless the source was refused. */
  private tried: { parameters: ParameterValues; dataset?: Dataset } = { parameters: {} };

  async analyze(
    given: ParameterValues,
    control: ReadControl,
    { source, seen, keptWindow, prefersCandles }: Omit<AnalyzeRequest, 'parameters'> = {},
  ): Promise<AnalysisContext> {
    if (source) this.source.set(source);
    if (seen && !this.context) this.changes = new Changes(seen);
    checkOptions(given);
    const { dataset, addsCandles } = await this.source.load(given, control, prefersCandles).catch((error: unknown) => {
      if (!control.signal?.aborted) this.tried = { parameters: given };
      throw error;
    });
    const parameters = addsCandles ? { ...given, candles: 'true' } : given;
    this.tried = { parameters, dataset };
    const series = this.source.seriesWithin(dataset, parameters);
    const choice = chooseWindow(parameters, series, keptWindow);
    const context = new AnalysisContext(dataset, series, choice.applied, this.analysesOf(series, choice));
    await runSteps(context.analysisSteps(), control.signal);
    if (this.context && timesKey(this.context.parameters) !== timesKey(parameters)) this.changes = new Changes();
    this.changes.include(dataset);
    this.windowChoice = choice;
    return (this.context = context);
  }

  previewPage(query: DataQuery, signal?: AbortSignal): Promise<DataPage> {
    const { input } = this.source;
    if (!input) throw new DataError({ code: 'analysisNotReady' });
    const context = this.context?.dataset === this.tried.dataset ? this.context : undefined;
    return this.preview.page({ input, context, ...this.tried }, query, signal);
  }

  close(): void {
    this.preview.close();
  }

  private analysesOf(series: Series[], { applied, unchosenWindow }: WindowChoice): Analyses {
    // An offset that does not suit the default window has an error of its own.
    const window = applied.offset === undefined ? (applied.window ?? unchosenWindow) : applied.window;
    const trends = resolveTrendOptions({ ...applied, window }, series);
    return this.analyses.get([JSON.stringify(trends)], () => new Analyses(trends, this.context?.analyses));
  }
}
