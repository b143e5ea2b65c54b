import type { Series } from '../../engine/series';
import type { Statistics } from '../../engine/statistics/range-statistics';
import { type ResolvedFrame, rollSeries } from '../../engine/statistics/rolling';
import { type Steps, finish } from '../../engine/steps';
import type { Analysis, TrendParameters } from '../../engine/trends/analysis';
import { certaintySteps } from '../../engine/trends/certainty';
import type { Dataset } from '../../input/types';
import { parseFrame } from '../../options/frame';
import { frameClause } from '../../options/frame-choice';
import type { ParameterValues } from '../../options/parameters';
import { resolveFrame } from '../../options/rolling';
import { resolveTrendOptions } from '../../options/trends';
import { Display } from '../../output/display';
import type { View } from '../../protocol/view';
import { Analyses, KEPT_SERIES } from './analyses';
import { type Ruler, rulerOf } from '../chart/ruler';
import { Memo, perObject } from './memo';

const WHOLE: View = { trueTime: false };

const byName = perObject((series: Series[]) => new Map(series.map((one) => [one.name, one])));

/** A dataset under one set of parameters, with one of its series on show. Results are worked out when asked for. */
export class AnalysisContext {
  readonly trends: TrendParameters;
  readonly shown: Series;
  readonly display: Display;
  readonly frame?: ResolvedFrame & { clause: string };
  private readonly rolled = new Memo<Statistics>();
  private readonly others = new Memo<AnalysisContext>(KEPT_SERIES);

  /**
   * @param series Those of the dataset, cut to the period.
   * @param analyses Shared by the contexts that have the same `trends`, which is then the same object.
   */
  constructor(
    readonly dataset: Dataset,
    readonly series: Series[],
    readonly parameters: ParameterValues,
    readonly analyses = new Analyses(resolveTrendOptions(parameters, series)),
  ) {
    this.trends = analyses.trends;
    this.shown = this.named(parameters.shown) ?? series[0];
    this.display = new Display(this.shown);
    if (parameters.rolling !== undefined) {
      const clause = frameClause(parameters.rolling, parameters.rollingAlign === 'centred');
      this.frame = { ...resolveFrame(parseFrame(clause), this.shown.axis), clause };
    }
  }

  /** The first of the dataset's files that holds rows of the series on show. */
  get shownFile(): number {
    const { file = 0 } = this.shown;
    return typeof file === 'number' ? file : file[0];
  }

  /** The dataset with the reading and the sheet of that file, since each file of a folder has its own. */
  get shownDataset(): Dataset {
    const { dataset } = this;
    if (!dataset.files) return dataset;
    const { reading, sheet } = dataset.files[this.shownFile];
    const sheets = sheet === undefined ? undefined : dataset.sheets && { ...dataset.sheets, chosen: sheet };
    return { ...dataset, reading, sheets };
  }

  get hasValues(): boolean {
    return this.dataset.reading.values.length > 0;
  }

  /** The same with another series on show; undefined where none has that name. */
  forSeries(name: string): AnalysisContext | undefined {
    const { dataset, series, parameters, analyses } = this;
    const wanted = this.named(name);
    if (wanted === this.shown) return this;
    const create = (): AnalysisContext =>
      new AnalysisContext(dataset, series, { ...parameters, shown: name }, analyses);
    return wanted && this.others.get([wanted], create);
  }

  ruler({ trueTime }: View): Ruler {
    return rulerOf(this.shown, trueTime);
  }

  /** The shown series' analysis, from the points that are known in this view. */
  analysis(view = WHOLE): Analysis {
    return finish(this.analyses.steps(this.shown, this.knownRows(view)));
  }

  /** The same in steps, with its certain turns. Afterwards `analysis` and `certainPasses` cost nothing. */
  *analysisSteps(view = WHOLE): Steps<Analysis> {
    const analysis = yield* this.analyses.steps(this.shown, this.knownRows(view));
    yield* certaintySteps(analysis);
    return analysis;
  }

  rolling(view: View): Statistics | undefined {
    const { frame } = this;
    const { series } = this.analysis(view);
    return frame && this.rolled.get([series], () => rollSeries(series, frame));
  }

  private named(name: string | undefined): Series | undefined {
    return name === undefined ? undefined : byName(this.series).get(name);
  }

  private knownRows(view: View): number {
    return view.known === undefined ? Infinity : Math.max(1, this.ruler(view).firstAfter(view.known));
  }
}
