// A Delta table keeps the files that it has replaced, and says in `_delta_log` which those are.
import { unescape } from 'node:querystring';
import type { DeltaGap } from '../../messages/folders';

export const DELTA_LOG = '_delta_log';

interface Action {
  add?: { path: string; deletionVector?: unknown };
  remove?: { path: string };
  metaData?: { configuration?: Record<string, string> };
}

export interface DeltaLog {
  /** Paths from the table's folder, with `/`. */
  removed: Set<string>;
  /** What the log holds that is not followed. */
  gaps: DeltaGap[];
}

export function isCommitName(name: string): boolean {
  return /^\d+\.json$/.test(name);
}

/**
 * @param names Of the files in the log's folder.
 * @param commits The texts of those that are commits, in order of name. Undefined for one that cannot be read.
 */
export function parseDeltaLog(names: readonly string[], commits: readonly (string | undefined)[]): DeltaLog {
  const removed = new Set<string>();
  const withDeletedRows = new Set<string>();
  const gaps = new Set<DeltaGap>(names.some((name) => name.includes('checkpoint')) ? ['checkpoint'] : []);
  for (const commit of commits) {
    try {
      if (commit === undefined) gaps.add('damage');
      const lines = (commit ?? '').split('\n').filter((line) => line.trim() !== '');
      const actions = lines.map((line) => JSON.parse(line) as Action);
      // A commit may remove a file and add it again, in either order.
      for (const { remove } of actions) if (remove) removed.add(unescape(remove.path));
      for (const { add, metaData } of actions) {
        if ((metaData?.configuration?.['delta.columnMapping.mode'] ?? 'none') !== 'none') gaps.add('columnMapping');
        if (!add) continue;
        const path = unescape(add.path);
        removed.delete(path);
        if (add.deletionVector) withDeletedRows.add(path);
        else withDeletedRows.delete(path);
      }
    } catch {
      gaps.add('damage');
    }
  }
  if ([...withDeletedRows].some((path) => !removed.has(path))) gaps.add('deletedRows');
  if ([...removed].some((path) => /^(\/|\w+:\/)/.test(path))) gaps.add('fullPaths');
  return { removed, gaps: [...gaps] };
}
