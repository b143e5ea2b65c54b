import type { Series } from '../../engine/series';
import type { TimeAxis } from '../../time/axis';
import { type Zone, UTC, writtenZone } from '../../time/zone';
import { DAY, MINUTE, floorTo } from '../../time/units';
import { namedZone } from '../../time/named-zone';
import { dateOrderOf } from '../cells/date-patterns';
import { EPOCH_SHIFT, hasOffsets } from '../cells/times';
import { hasRole } from '../detect/names';
import type { TableSample } from '../detect/table-sample';
import { isUnfolded, seriesPerName } from '../scan/job';
import { type Points, adjustmentsOf, candlesOf, volumesOf } from '../scan/points';
import type { ParsedFile } from './parsed-file';

const DEGREES = /[°º] ?[CF]\b|[℃℉]/i;

function zoneOfOffsets({ times, offsets }: Points): Zone {
  return writtenZone(times, (row) => offsets[row] * MINUTE);
}

function isAllMidnight({ times }: Points): boolean {
  for (let point = 0; point < times.length; point++) if (floorTo(times[point], DAY) !== times[point]) return false;
  return true;
}

function axisOf({ roles, groups }: ParsedFile, writesZ: boolean, timezone: string | undefined): TimeAxis {
  const { time, values } = roles;
  const calendar = (): TimeAxis => ({ kind: groups.every(({ points }) => isAllMidnight(points)) ? 'date' : 'wall' });
  if (isUnfolded(roles)) {
    const isYears = values.every(({ across }) => across?.micros === 0 && across.months % 12 === 0);
    return isYears ? { kind: 'date', unit: 'year' } : calendar();
  }
  const zulu = timezone === undefined ? writesZ || time.kind === 'epoch' : /^(etc\/)?utc$/i.test(timezone);
  if (time.kind === 'index' || time.kind === 'row') return { kind: 'index' };
  if (time.kind === 'epoch')
    return { kind: 'instant', unit: time.unit === 'mixed' ? undefined : 10 ** EPOCH_SHIFT[time.unit], zulu };
  if (hasOffsets(time)) return { kind: 'instant', zulu };
  if ('pattern' in time && time.pattern === '%Y') return { kind: 'date', unit: 'year' };
  return calendar();
}

export function seriesNameOf({ roles, names }: ParsedFile, id: number): string {
  const perName = seriesPerName(roles);
  return [names[Math.floor(id / perName)], roles.values[id % perName]?.seriesName].filter(Boolean).join(' ');
}

export function toSeries(parsed: ParsedFile, { columns }: TableSample, timezone: string | undefined): Series[] {
  const { roles, groups } = parsed;
  const writesZ = roles.timeColumns.some((column) => /(\dZ|UTC|GMT)$/i.test(columns[column].cells[0] ?? ''));
  const areTemperatures = roles.values.map(
    ({ column, unit }) => hasRole(columns[column].words, 'temperature') || DEGREES.test(unit ?? columns[column].name),
  );
  const dateOrder = 'pattern' in roles.time ? dateOrderOf(roles.time.pattern) : undefined;
  const axis = { ...axisOf(parsed, writesZ, timezone), ...(dateOrder && { dateOrder }) };
  const named = timezone !== undefined && axis.kind === 'instant' ? namedZone(timezone) : undefined;
  const perName = seriesPerName(roles);
  return groups.map(({ id, points }) => ({
    name: seriesNameOf(parsed, id),
    axis,
    zone: named ?? (points.offsets.length > 0 ? zoneOfOffsets(points) : UTC),
    times: points.times,
    values: points.values,
    isTemperature: areTemperatures[id % perName],
    candles: candlesOf(points, roles.values[id % perName]),
    volumes: volumesOf(points, roles.values[id % perName]),
    adjustments: adjustmentsOf(points, roles.values[id % perName]),
    gaps: points.gaps.length > 0 ? points.gaps : undefined,
    lines: points.lines.length > 0 ? points.lines : undefined,
  }));
}
