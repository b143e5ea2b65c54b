// The conditions under which a job stops itself.
import { JOB_FAULTS } from '../messages/spark';
import { KEEPS_TIMES } from './clock';
import { hasLabels } from './points';
import { type SparkRequest, viewName } from './request';
import { columnNames } from './source';
import { cached, indent, longLiteral, rowCount } from './sql';

export interface Guard {
  name: string;
  /** Where this is not true, the job stops with the message. */
  holds: string;
  message: string;
}

type Moment = 'reading' | 'stacking' | 'writing' | 'ending';

/** Guards are cached because a client such as PySpark runs a plain SELECT only when its rows are asked for. */
export function guardsBefore(moment: Moment, guards: (Guard | false)[], request: SparkRequest): string {
  const columns = guards.flatMap((guard) =>
    guard ? indent(`assert_true(${guard.holds},\n  ${longLiteral(guard.message)}) AS ${guard.name}`) : [],
  );
  return cached(viewName(`guards_before_${moment}`, request), `SELECT\n${columns.join(',\n')}`);
}

export const SESSION_GUARDS: Guard[] = [
  { name: 'backslash_is_an_escape', holds: "length('\\\\') = 1", message: JOB_FAULTS.escapedLiterals },
  { name: 'session_zone_shifts_no_time', holds: KEEPS_TIMES, message: JOB_FAULTS.sessionZone },
];

export function noFolderIsMissed(request: SparkRequest): Guard | false {
  const { format, searchesFolders, isExtract } = request.input;
  if (format !== 'parquet' || searchesFolders || isExtract) return false;
  const [seen, all] = [viewName('input', request), viewName('listed', request)];
  return {
    name: 'no_folder_is_missed',
    holds: `${rowCount(seen)} >= ${rowCount(all)}`,
    message: JOB_FAULTS.subfolders,
  };
}

/** What the windows must show of the input. */
export function inputGuards(request: SparkRequest): (Guard | false)[] {
  const windows = viewName('windows', request);
  const names = columnNames(request.dataset.reading);
  const merged = `(SELECT series FROM ${windows} GROUP BY series HAVING min(least_label) < max(most_label))`;
  const constant = request.constantColumns.map((column) => names[column]);
  return [
    { name: 'rows_were_read', holds: `${rowCount(windows)} > 0`, message: JOB_FAULTS.noRows },
    hasLabels(request) && {
      name: 'no_series_are_merged',
      holds: `${rowCount(merged)} = 0`,
      message: JOB_FAULTS.seriesMerged(constant, request.namesByFile),
    },
  ];
}
