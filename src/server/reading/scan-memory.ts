import { LF } from '../../input/bytes/lines';
import { readSlice } from '../../input/bytes/source';
import { expandPattern } from '../../input/cells/pattern';
import { isWallClock } from '../../input/cells/times';
import { Collector, type Scan } from '../../input/scan/collector';
import { type ScanJob, seriesPerName } from '../../input/scan/job';
import { POINT_COLUMNS, type Points, allocatePoints, slicePoints } from '../../input/scan/points';
import { scanRows } from '../../input/scan/scan';
import type { ReadControl } from '../../input/types';
import { type Fingerprint, fingerprintOf } from './fingerprint';

/** A smaller file is parsed in about the time that checking it takes. */
const LEAST_BYTES = 1 << 20;

interface KeptScan {
  collector: Collector;
  fingerprint: Fingerprint;
  /** How many of the first points are known to be in order. */
  orderedCount: number;
}

/** Equal for jobs that give a row the same meaning. */
function keyOf(job: ScanJob): string {
  return JSON.stringify({ ...job, source: undefined, blockBytes: undefined });
}

/** Whether putting the points into series and in order, which is done in place, will leave them as they are. */
function isInFinalOrder({ points: { times }, names }: Scan, { roles }: ScanJob, orderedCount: number): boolean {
  const hasShortYears = 'pattern' in roles.time && expandPattern(roles.time.pattern).includes('%y');
  if (names.length * seriesPerName(roles) > 1 || hasShortYears) return false;
  // A time that comes twice on a wall clock may be of an hour that repeats.
  const mayRepeat = !isWallClock(roles.time);
  for (let point = Math.max(1, orderedCount); point < times.length; point++) {
    if (times[point] < times[point - 1] || (times[point] === times[point - 1] && !mayRepeat)) return false;
  }
  return true;
}

function copyOf(points: Points, job: ScanJob): Points {
  const copy = allocatePoints(job, points.times.length);
  for (const column of POINT_COLUMNS) copy[column].set(points[column]);
  return slicePoints(copy, 0, points.times.length);
}

/**
 * Keeps the rows that were parsed of a file, so that only those after them are parsed when it has grown. Detection
 * starts afresh at each read and asks here for every scan that it needs, so its result is that of a fresh read.
 */
export class ScanMemory {
  private kept = new Map<string, KeptScan>();

  constructor(private readonly leastBytes = LEAST_BYTES) {}

  /**
   * Runs one read with a scanner that remembers.
   * @param isGrowing Whether the file has been seen to grow, which makes it worth a second copy of its rows.
   */
  async during<Result>(isGrowing: boolean, read: (scan: typeof scanRows) => Promise<Result>): Promise<Result> {
    const before = this.kept;
    const now = new Map<string, KeptScan>();
    // A read that fails may leave a collector half way.
    this.kept = new Map();
    const result = await read(async (job, control) => {
      if (job.source.size < this.leastBytes) return scanRows(job, control);
      const key = keyOf(job);
      const earlier = now.get(key) ?? before.get(key);
      for (const scans of [before, now]) scans.delete(key);
      if (!isGrowing) now.clear();
      const { scan, kept } = await scanOn(job, control, earlier, isGrowing);
      if (kept) now.set(key, kept);
      return scan;
    });
    this.kept = now;
    return result;
  }
}

async function scanOn(
  job: ScanJob,
  control: ReadControl,
  earlier: KeptScan | undefined,
  isGrowing: boolean,
): Promise<{ scan: Scan; kept?: KeptScan }> {
  const { source } = job;
  // The checksums come before the parsing, so that a value which is revised meanwhile fails the next check.
  const { fingerprint, hasSameStart } = await fingerprintOf(source, earlier?.fingerprint);
  const start = hasSameStart ? earlier : undefined;
  const collector = start?.collector.continueWith(job) ?? new Collector(job);
  const scan = await scanRows({ ...job, dataStart: collector.position }, control, collector);

  const isShared = isInFinalOrder(scan, job, start?.orderedCount ?? 0);
  if (!isShared && !isGrowing && !start) return { scan };
  // Points that an earlier dataset shows are never moved.
  const given = isShared ? scan : { ...scan, points: copyOf(scan.points, job) };
  if (readSlice(source, source.size - 1, 1)[0] !== LF) return { scan: given };
  return { scan: given, kept: { collector, fingerprint, orderedCount: isShared ? scan.points.times.length : 0 } };
}
