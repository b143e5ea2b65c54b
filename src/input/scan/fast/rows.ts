import type { BlockRows } from '../block-rows';
import { type ScanJob, pointsPerRow } from '../job';
import { POINT_COLUMNS, type Points } from '../points';
import * as contract from './assembly/contract';
import { type Kernel, KernelInstance } from './kernel';
import { layOutRow, suitsFastPath } from './layout';
import { textHost } from './text-host';

const { BYTES, POINT_CAPACITY, RUN_POINTS } = contract;

/** Runs the WebAssembly kernel over a block and adds what it reads to the block's rows. */
export class FastRows {
  /** Where the caller loads a block, in the kernel's memory. */
  readonly bytes: Buffer;
  private readonly kernel: Kernel;
  private readonly run: Points;
  private rows?: BlockRows;

  /** Undefined where the file is left to the general reader. */
  static create(job: ScanJob, byteCount: number): FastRows | undefined {
    if (!suitsFastPath(job)) return undefined;
    return new FastRows(job, KernelInstance.take(BYTES + byteCount + contract.SPARE_BYTES));
  }

  private constructor(
    private readonly job: ScanJob,
    private readonly instance: KernelInstance,
  ) {
    const { buffer } = instance;
    this.bytes = Buffer.from(buffer, BYTES);
    this.kernel = instance.start(
      textHost(job.roles, buffer, (name) => this.rows?.nameId(name) ?? 0),
      JSON.stringify({ ...job, source: undefined, blockBytes: undefined }),
      () => layOutRow(job, buffer),
    );
    this.run = {
      times: new Float64Array(buffer, contract.TIMES, POINT_CAPACITY),
      values: new Float64Array(buffer, contract.VALUES, POINT_CAPACITY),
      seriesIds: new Int32Array(buffer, contract.SERIES_IDS, POINT_CAPACITY),
      offsets: new Int16Array(buffer, contract.OFFSETS, POINT_CAPACITY),
      gaps: new Float64Array(buffer, contract.GAPS, POINT_CAPACITY),
      highs: new Float64Array(buffer, contract.HIGHS, POINT_CAPACITY),
      lows: new Float64Array(buffer, contract.LOWS, POINT_CAPACITY),
      opens: new Float64Array(buffer, contract.OPENS, POINT_CAPACITY),
      volumes: new Float64Array(buffer, contract.VOLUMES, POINT_CAPACITY),
      adjustments: new Float64Array(buffer, contract.ADJUSTMENTS, POINT_CAPACITY),
      lines: new Uint32Array(buffer, contract.LINES, POINT_CAPACITY),
    };
  }

  close(): void {
    KernelInstance.giveBack(this.instance);
  }

  /** Reads the rows that start from `from` up to `stop`. Returns the start of the first that it did not read. */
  read(from: number, stop: number, rows: BlockRows): number {
    const { kernel } = this;
    const { counts, points } = rows;
    if (rows !== this.rows) kernel.forgetNames();
    this.rows = rows;
    for (let position = from; ;) {
      position =
        kernel.readRun(BYTES + position, BYTES + stop, rows.lineCount, counts.readable + counts.unreadable) - BYTES;
      const pointCount = kernel.pointCount.value;
      for (const column of POINT_COLUMNS) {
        if (points[column].length > 0) points[column].set(this.run[column].subarray(0, pointCount), rows.pointCount);
      }
      rows.pointCount += pointCount;
      rows.lineCount += kernel.lineCount.value;
      counts.readable += kernel.rowCount.value;
      counts.fastRows += kernel.rowCount.value;
      counts.multiline += kernel.multilineCount.value;
      counts.flawedCandles += kernel.flawedCount.value;
      counts.missing += kernel.rowCount.value * pointsPerRow(this.job.roles) - pointCount;
      if (pointCount < RUN_POINTS) return position;
    }
  }
}
