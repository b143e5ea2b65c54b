// A file's candles, drawn behind trends that were found in its values. They come from a read of their own, since
// reading highs and lows can refuse rows, which would change the analysis.
import type { Candles, Series } from '../../engine/series';
import { DataError } from '../../errors';
import type { Dataset } from '../../input/types';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { Memo, perObject } from '../analysis/memo';
import type { LoadedSource } from '../reading/loaded-source';

interface Kept {
  /** It gives nothing where the source has no highs and lows. */
  reading?: Promise<Dataset | undefined>;
  aligned: Memo<Candles | undefined>;
}

/** They hang on the dataset, since a high can be revised while the series of values stays the same. */
const keptFor = perObject<Dataset, Kept>(() => ({ aligned: new Memo() }));

/** The candles of `source` at the rows of `series`. A row that has none gets its value for all of it. */
function alignedCandles({ times, values }: Series, source: Series): Candles | undefined {
  const { candles } = source;
  if (!candles) return undefined;
  const [high, low] = [values.slice(), values.slice()];
  const open = candles.open && new Float64Array(values.length).fill(NaN);
  let [other, within] = [0, 0];
  for (let row = 0; row < times.length; row++) {
    while (source.times[other] < times[row]) other++;
    if (source.times[other] !== times[row]) continue;
    [high[row], low[row]] = [candles.high[other], candles.low[other]];
    if (open && candles.open) open[row] = candles.open[other];
    if (values[row] >= low[row] && values[row] <= high[row]) within++;
    other++;
  }
  // The value is then something else, such as the volume.
  return 2 * within < times.length ? undefined : { high, low, open, hasClose: candles.hasClose };
}

/** Has to come before an answer for a view that shows candles. */
export async function readShownCandles(source: LoadedSource, context: AnalysisContext, view: View): Promise<void> {
  const { dataset, shown, parameters } = context;
  if (!view.showsCandles || shown.candles || !context.shownDataset.reading.offersCandles) return;
  const read = (): Promise<Dataset | undefined> =>
    source.readAside({ ...parameters, candles: 'true' }).catch((error: unknown) => {
      if (error instanceof DataError) return undefined;
      throw error;
    });
  const kept = keptFor(dataset);
  const other = await (kept.reading ??= read());
  kept.aligned.get([shown], () => {
    const own = other?.series.find(({ name }) => name === shown.name);
    return own && alignedCandles(shown, own);
  });
}

/** Those that the trends were found in or, where the view asks for them, the file's own. */
export function shownCandles({ dataset, shown }: AnalysisContext, view: View): Candles | undefined {
  return shown.candles ?? (view.showsCandles ? keptFor(dataset).aligned.peek([shown]) : undefined);
}
