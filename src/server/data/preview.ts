import { type ExplainedLine, LineExplainer } from '../../input/preview/explain-lines';
import { LineUse } from '../../input/preview/line-use';
import { openSourceRows } from '../../input/preview/source-rows';
import type { Dataset, Input, Reading } from '../../input/types';
import { wordForEditor } from '../../options/labels';
import { type ParameterValues, readingKey } from '../../options/parameters';
import type { DataColumn, DataPage, DataQuery, DataRow } from '../../protocol/data';
import type { AnalysisContext } from '../analysis/analysis-context';
import { dataColumnsOf } from './columns';
import { laterLines } from './later-lines';
import { fileName } from './names';

/** An open file can be in another program's way, and an unpacked one takes room. */
const IDLE_BEFORE_CLOSING = 30_000;
const MAX_CELL_LENGTH = 200;

export interface PreviewSubject {
  input: Input;
  parameters: ParameterValues;
  /** Absent where the source was refused with these parameters. */
  dataset?: Dataset;
  /** The analysis on show, where it is of that dataset. */
  context?: AnalysisContext;
}

interface Opened {
  lines: LineExplainer;
  columns: DataColumn[];
  close(): void;
}

function fileOf({ dataset, context }: PreviewSubject, { file }: DataQuery): number {
  return Math.min(file ?? context?.shownFile ?? 0, (dataset?.files?.length ?? 1) - 1);
}

async function open(
  { input, parameters, dataset }: PreviewSubject,
  file: number,
  signal: AbortSignal,
): Promise<Opened> {
  const source = dataset?.files?.[file];
  const known = source?.reading ?? dataset?.reading;
  const options = { ...parameters, sheet: source?.sheet ?? dataset?.sheets?.chosen ?? parameters.sheet };
  const rows = await openSourceRows(source?.path ? source : { ...input, entry: source?.entry }, options, known, signal);
  try {
    const reading = known ?? (await rows.guessReading());
    const result = dataset && { dataset, use: new LineUse(dataset.series, file, rows.lineCount) };
    const columns = reading ? dataColumnsOf(reading) : [];
    return { lines: new LineExplainer(rows, reading, result), columns, close: () => rows.close() };
  } catch (error) {
    rows.close();
    throw error;
  }
}

function toRow({ line, cells, fate, reason }: ExplainedLine, columns: DataColumn[], reading?: Reading): DataRow {
  const width = reading?.columns.length ?? 0;
  const cut = (text = ''): string => (text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text);
  const isRemark = fate !== 'used' && width > 1 && !cells.slice(1).some(Boolean);
  const isTitle = fate === 'passedOver' && cells.length !== reading?.cellsPerRow;
  const fits = !isRemark && !isTitle && !cells.slice(width).some(Boolean);
  const whole = cells.join(isRemark ? '' : reading?.delimiter || ', ');
  return {
    line,
    cells: fits ? columns.map(({ index }) => cut(cells[index])) : cut(whole),
    fate,
    reason: reason && wordForEditor(reason).text,
  };
}

/** Answers the Data tab of one document. It keeps the file on show open while pages of it are asked for. */
export class SourcePreview {
  private current?: { keys: unknown[]; opened: Promise<Opened>; closing: AbortController };
  private idle?: NodeJS.Timeout;

  page(subject: PreviewSubject, query: DataQuery, signal?: AbortSignal): Promise<DataPage> {
    return this.read(subject, query, signal).finally(() => this.closeWhenIdle());
  }

  close(): void {
    clearTimeout(this.idle);
    this.current?.closing.abort();
    this.current?.opened.then(
      (opened) => opened.close(),
      () => undefined,
    );
    this.current = undefined;
  }

  private async read(subject: PreviewSubject, query: DataQuery, signal?: AbortSignal): Promise<DataPage> {
    const { dataset, context } = subject;
    const file = fileOf(subject, query);
    const { opened, closing } = this.opening(subject, file);
    const { lines, columns } = await opened;
    const stop = signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;
    const listed = query.onlySkipped ? await lines.skipped(stop) : undefined;
    const rowCount = listed?.length ?? lines.lineCount;
    const count = Math.max(0, Math.min(query.count, rowCount - query.start));
    const wanted = Array.from({ length: count }, (_, at) => listed?.[query.start + at] ?? query.start + at + 1);
    const rows = await lines.explain(wanted, stop);
    const later = context && query.view ? laterLines(context, query.view, file, wanted) : undefined;
    return {
      file: dataset?.files && { index: file, count: dataset.files.length, name: fileName(dataset.files[file]) },
      isText: (lines.reading?.format ?? 'text') === 'text',
      columns,
      hiddenColumnCount: (lines.reading?.columns.length ?? 0) - columns.length,
      lineCount: lines.lineCount,
      rowCount,
      start: query.start,
      rows: rows.map((row) =>
        later?.has(row.line) ? { line: row.line, cells: '', fate: 'later' } : toRow(row, columns, lines.reading),
      ),
    };
  }

  private opening(subject: PreviewSubject, file: number): { opened: Promise<Opened>; closing: AbortController } {
    const keys = [subject.input, subject.dataset, readingKey(subject.parameters), file];
    clearTimeout(this.idle);
    if (this.current?.keys.every((key, at) => key === keys[at])) return this.current;
    this.close();
    const closing = new AbortController();
    this.current = { keys, closing, opened: open(subject, file, closing.signal) };
    return this.current;
  }

  private closeWhenIdle(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.close(), IDLE_BEFORE_CLOSING).unref();
  }
}
