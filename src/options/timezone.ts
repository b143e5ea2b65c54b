import { UsageError } from '../errors';
import { namedZone } from '../time/named-zone';
import type { Zone } from '../time/zone';

export function parseTimezone(name: string): Zone {
  try {
    return namedZone(name);
  } catch {
    throw new UsageError({ code: 'notATimeZone', text: name }, 'timezone');
  }
}
