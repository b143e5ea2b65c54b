import type { Message } from '../../messages/message';
import { ownColumnCount, withKeyCells } from '../key-columns';
import { RowExplainer, type RowVerdict } from '../scan/explain';
import type { Dataset, Reading } from '../types';
import type { LineFate, LineUse } from './line-use';
import type { SourceRows } from './rows';
import type { SourceRecord } from './text-lines';

/** How far above a line the start of its record is looked for. */
const MAX_RECORD_LINES = 200;
const LINES_PER_STEP = 2000;
/** Lines this near to each other are read together. */
const NEAR_LINES = 8;

interface Verdict {
  fate: LineFate;
  reason?: RowVerdict['reason'];
}

export interface ExplainedLine extends Verdict {
  /** From 1. */
  line: number;
  cells: string[];
}

/** What the reader made of a file that it read to the end. */
export interface ReadResult {
  dataset: Dataset;
  use: LineUse;
}

/** Says what became of any lines of a file: by the reader's result where there is one, and by its rules for a row. */
export class LineExplainer {
  private readonly explainer?: RowExplainer;
  private skippedLines?: Uint32Array;

  /** @param reading Absent where no table was found in the file. */
  constructor(
    private readonly rows: SourceRows,
    readonly reading: Reading | undefined,
    private readonly result?: ReadResult,
  ) {
    const hasRoles = reading && reading.timeColumns.length + reading.values.length > 0;
    this.explainer = hasRoles ? new RowExplainer(reading) : undefined;
  }

  get lineCount(): number {
    return this.rows.lineCount;
  }

  /** @param wanted Line numbers, ascending. */
  async explain(wanted: readonly number[], signal: AbortSignal): Promise<ExplainedLine[]> {
    const found: ExplainedLine[] = [];
    for (let start = 0, end = 1; start < wanted.length; start = end++) {
      while (wanted[end] - wanted[end - 1] <= NEAR_LINES) end++;
      signal.throwIfAborted();
      const run = new Set(wanted.slice(start, end));
      found.push(...(await this.between(wanted[start], wanted[end - 1])).filter(({ line }) => run.has(line)));
    }
    return found;
  }

  /** The lines that were not used in full. The reader's result tells them, except where records span lines. */
  async skipped(signal: AbortSignal): Promise<Uint32Array> {
    if (this.skippedLines) return this.skippedLines;
    const { result, lineCount } = this;
    const lines = result?.use.shortLines() ?? new Uint32Array(lineCount).map((_, at) => at + 1);
    if (result?.dataset.hasQuotedLineBreaks === false) return (this.skippedLines = lines);
    let count = 0;
    for (let start = 0; start < lines.length; start += LINES_PER_STEP) {
      const explained = await this.explain([...lines.subarray(start, start + LINES_PER_STEP)], signal);
      for (const { line, fate } of explained) if (fate !== 'used' && fate !== 'unread') lines[count++] = line;
      await new Promise(setImmediate);
    }
    return (this.skippedLines = lines.slice(0, count));
  }

  private async between(first: number, last: number): Promise<ExplainedLine[]> {
    const records = await this.rows.records(this.recordStart(first), last, this.reading?.delimiter);
    return records.flatMap((record): ExplainedLine[] => {
      const { line, lineCount } = record;
      const cells = this.withKeys(record);
      const verdict = this.verdictOn({ ...record, cells });
      const reason: Message = { code: 'lineContinues', line };
      const rest = Array.from({ length: lineCount - 1 }, (_, below) => line + 1 + below);
      return [
        { line, cells, ...verdict },
        ...rest.map((own) => ({ line: own, cells: [], fate: verdict.fate, reason })),
      ];
    });
  }

  /** A row of data has the keys of the file's folders as its last cells. */
  private withKeys({ line, cells }: SourceRecord): string[] {
    const { reading } = this;
    if (!reading?.keyValues || line < reading.firstDataLine || !cells.some(Boolean)) return cells;
    const ownCount = ownColumnCount(reading);
    return [...withKeyCells(cells, ownCount, reading.keyValues), ...cells.slice(ownCount).filter(Boolean)];
  }

  /** The nearest line, at or above this one, that is known not to lie within a quoted cell. */
  private recordStart(line: number): number {
    const { reading, result } = this;
    const firstDataLine = reading?.firstDataLine ?? 1;
    if (result?.dataset.hasQuotedLineBreaks === false && line >= firstDataLine) return line;
    for (let start = line; start > Math.max(0, line - MAX_RECORD_LINES); start--) {
      if (start === 1 || start === firstDataLine || result?.use.isUsed(start)) return start;
    }
    return line;
  }

  private verdictOn({ line, cells, isUnsplit }: SourceRecord): Verdict {
    const { reading, result } = this;
    const isUsed = result?.use.isUsed(line) ?? false;
    if (reading && line < reading.firstDataLine) {
      return { fate: 'passedOver', reason: { code: line === reading.headerLine ? 'lineIsHeader' : 'lineIsAboveData' } };
    }
    if (isUnsplit && !isUsed) return { fate: 'unreadable', reason: { code: 'lineNotSplit' } };
    const verdict = this.explainer?.explain(cells, line) ?? { fate: 'used' };
    if (!result) return verdict.fate === 'used' ? { fate: 'unread' } : verdict;
    if (isUsed) return verdict;
    if (result.dataset.droppedUnfinishedLine && line === this.rows.lineCount) {
      return { fate: 'passedOver', reason: { code: 'lineIsUnfinished' } };
    }
    if (verdict.fate !== 'used') return verdict;
    return { fate: 'passedOver', reason: { code: result.dataset.files ? 'lineIsInOtherFile' : 'lineIsBelowData' } };
  }
}
