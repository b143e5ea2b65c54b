import type { Scan } from './collector';

/**
 * The scan with other names for its series. Series that get the same name become one.
 * @param perName How many series each name makes.
 */
export function renameSeries(scan: Scan, perName: number, rename: (name: string) => string): Scan {
  const ids = new Map<string, number>();
  const newIds = scan.names.map(rename).map((name) => ids.get(name) ?? ids.set(name, ids.size).size - 1);
  const seriesIds = scan.points.seriesIds.map((id) => newIds[Math.floor(id / perName)] * perName + (id % perName));
  return { ...scan, names: [...ids.keys()], points: { ...scan.points, seriesIds } };
}
