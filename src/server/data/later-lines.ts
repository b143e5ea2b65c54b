import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { knownRowCount, knownTimeOf } from '../tables/known';

/** Those of a file's lines whose rows had not come by the date of "As known on". */
export function laterLines(context: AnalysisContext, view: View, file: number, among: number[]): Set<number> {
  const time = knownTimeOf(context, view);
  const later = new Set<number>();
  const wanted = new Set(among);
  const [first, last] = [Math.min(...among), Math.max(...among)];
  for (const series of time === undefined ? [] : context.dataset.series) {
    const { lines, file: files = 0 } = series;
    if (!lines || (typeof files === 'number' && files !== file)) continue;
    for (let position = knownRowCount(series, context.shown, time); position < lines.length; position++) {
      const line = lines[position];
      if (line < first || line > last || !wanted.has(line)) continue;
      if (typeof files === 'number' || files[position] === file) later.add(line);
    }
  }
  return later;
}
