import type { Series } from '../../engine/series';
import type { TimeAxis } from '../../time/axis';
import { firstAfter } from '../../time/search';
import { HOUR } from '../../time/units';
import { UTC, type Zone, toLocal, writtenZone } from '../../time/zone';
import { repeatedHoursOf } from '../resolve/repeated-hour';
import { type Rows, type RowRange, concatenate, gather, pickRows } from './concatenate';

/** What one file has of a series. */
export interface Piece extends RowRange {
  file: number;
  axis: TimeAxis;
  zone: Zone;
  /** Whether its times are only the numbers of its rows. */
  isCounted: boolean;
}

function commonAxis(pieces: readonly Piece[]): TimeAxis {
  const [{ axis }] = pieces;
  const shared = <Key extends keyof TimeAxis>(key: Key): TimeAxis[Key] | undefined =>
    pieces.every((piece) => piece.axis[key] === axis[key]) ? axis[key] : undefined;
  return { kind: shared('kind') ?? 'wall', unit: shared('unit'), zulu: shared('zulu'), dateOrder: shared('dateOrder') };
}

/** The offset of each row as its own file gives it. */
function zoneOfRows(times: Float64Array, files: Uint32Array, pieces: readonly Piece[]): Zone {
  const zones = new Map(pieces.map(({ file, zone }) => [file, zone]));
  return writtenZone(times, (row) => (zones.get(files[row]) ?? UTC).offsetAt(times[row]));
}

/** A file with an hour that repeats has its later rows an hour on. The other files' rows must move with them. */
function alignRepeatedHours(pieces: readonly Piece[]): readonly Piece[] {
  const ownHours = pieces.map(({ axis, zone }) => (axis.kind === 'wall' ? repeatedHoursOf(zone) : []));
  const allHours = [...new Set(ownHours.flat())];
  if (allHours.length === 0) return pieces;
  return pieces.map((piece, index) => {
    const others = allHours.filter((hour) => !ownHours[index].includes(hour)).sort((one, other) => one - other);
    const rows = concatenate([piece]);
    const written = rows.times.map((time) => toLocal(piece.zone, time));
    for (let row = 0; row < written.length; row++) rows.times[row] += HOUR * firstAfter(others, written[row] - HOUR);
    const zone = writtenZone(rows.times, (row) => written[row] - rows.times[row]);
    return { ...piece, rows, start: 0, end: written.length, zone };
  });
}

/** Rows that were counted from 1 in each file go on counting. */
function countOn(times: Float64Array, pieces: readonly Piece[]): void {
  let at = 0;
  for (const { start, end } of pieces) {
    const last = at > 0 ? times[at - 1] : 0;
    for (let row = start; row < end; row++) times[at++] += last;
  }
}

function overlaps(pieces: readonly Piece[]): boolean {
  return pieces.some(({ rows, start }, index) => {
    const before = pieces[Math.max(0, index - 1)];
    return index > 0 && rows.times[start] <= before.rows.times[before.end - 1];
  });
}

/** The positions of the rows in order of time, less those that an earlier file has too. */
function mergedOrder({ times, values }: Rows, files: Uint32Array): Uint32Array {
  // The array's own sort finds the runs that are in order already.
  const order = Array.from(times.keys()).sort((a, b) => times[a] - times[b] || files[a] - files[b]);
  const kept = new Uint32Array(order.length);
  let keptCount = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && times[order[end]] === times[order[start]]) end++;
    if (end - start === 1) {
      kept[keptCount++] = order[start];
      continue;
    }
    // A row that one file has twice is there twice, whatever the other files have.
    const seen = new Map<number, { kept: number; file: number; inFile: number }>();
    for (const row of order.slice(start, end)) {
      const counts = seen.get(values[row]) ?? { kept: 0, file: files[row], inFile: 0 };
      const inFile = counts.file === files[row] ? counts.inFile + 1 : 1;
      if (inFile > counts.kept) kept[keptCount++] = row;
      seen.set(values[row], { kept: Math.max(inFile, counts.kept), file: files[row], inFile });
    }
  }
  return kept.subarray(0, keptCount);
}

function fileOfEachRow(pieces: readonly Piece[], count: number): Uint32Array {
  const files = new Uint32Array(count);
  let at = 0;
  for (const { file, start, end } of pieces) files.fill(file, at, (at += end - start));
  return files;
}

/**
 * One series of the pieces that several files have of it, whose times are of one kind.
 * @param isZoneNamed Whether all pieces have the zone that the user named.
 */
export function joinSeries(name: string, given: readonly Piece[], isZoneNamed: boolean): Series {
  const [first] = given;
  if (given.length === 1) {
    const isWhole = first.end - first.start === first.rows.times.length;
    return {
      ...(isWhole ? first.rows : concatenate(given)),
      name,
      axis: first.axis,
      zone: first.zone,
      file: first.file,
    };
  }
  const pieces = first.isCounted
    ? given
    : alignRepeatedHours(given).toSorted((a, b) => a.rows.times[a.start] - b.rows.times[b.start]);
  let rows = concatenate(pieces);
  let file = fileOfEachRow(pieces, rows.times.length);
  if (first.isCounted) countOn(rows.times, pieces);
  else if (overlaps(pieces)) {
    const order = mergedOrder(rows, file);
    const unsorted = file;
    rows = pickRows(rows, order);
    gather(unsorted, order, (file = new Uint32Array(order.length)));
  }
  const hasOneZone = isZoneNamed || pieces.every(({ zone }) => zone === first.zone);
  const zone = hasOneZone ? first.zone : zoneOfRows(rows.times, file, pieces);
  return { ...rows, name, axis: commonAxis(pieces), zone, file };
}

/** The rows that come after another file's row of the same time. Repeated rows are gone, so their values differ. */
export function disagreeingRows({ times, file }: Series): number[] {
  const rows: number[] = [];
  if (typeof file !== 'object') return rows;
  for (let row = 1; row < times.length; row++) {
    // A time that one file has twice is of trades, which may go on in the next file.
    const isPair = times[row] === times[row - 1] && times[row] !== times[row - 2];
    const goesOn = times[row + 1] === times[row] && file[row + 1] === file[row];
    if (isPair && !goesOn && file[row] !== file[row - 1]) rows.push(row);
  }
  return rows;
}
