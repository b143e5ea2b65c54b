// Times that end in the name of a zone: `20240314 09:30:00 US/Eastern`, or Java's `…+01:00[Europe/Paris]`.
import { namedZone } from '../../time/named-zone';
import type { Zone } from '../../time/zone';

const ZONE_AT_END = /[\s[]([A-Z][A-Za-z]+(?:\/[A-Z][\w+-]+){1,2})\]?$/;
const MAX_KEPT_ZONES = 1000;
const zones = new Map<string, Zone | undefined>();

/** Undefined for a name that is none. */
export function zoneNamed(name: string): Zone | undefined {
  if (zones.has(name)) return zones.get(name);
  let zone: Zone | undefined;
  try {
    zone = namedZone(name);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (zones.size < MAX_KEPT_ZONES) zones.set(name, zone);
  return zone;
}

/** The cell without its zone's name, and that name. */
export function splitZoneName(cell: string): [time: string, zoneName?: string] {
  const match = cell.includes('/') ? ZONE_AT_END.exec(cell) : null;
  return match ? [cell.slice(0, match.index).trimEnd(), match[1]] : [cell];
}
