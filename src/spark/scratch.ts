// The scratch folder, to which each pass adds its rows. Of two runs that share it, the later goes on and the earlier stops.
import { JOB_FAULTS } from '../messages/spark';
import { type Guard, guardsBefore } from './guards';
import { type SparkRequest, viewName } from './request';
import {
  cacheAfresh,
  emptyFolder,
  explained,
  fail,
  fileView,
  indent,
  lines,
  literal,
  rowCount,
  select,
  view,
} from './sql';
import type { Work } from './work';

export interface Stacking {
  passCount: number;
  /** The columns that are kept of each pass after `NEXT_PASS`, in the order of the view `next`, with their types. */
  columns: [name: string, type: string][];
  /** The view of pass 1. */
  first: string;
  /** The statements that make the view `next`. For each pass in the view `passes`, it has the rows of the one above. */
  rule: string[];
  /** Holds unless two runs that started at the same moment have both added to the folder. */
  isUndisturbed: string;
}

/** The first columns of the view `next`. A filter on `below` lets Spark skip the files of the other passes. */
export const NEXT_PASS = 'pass + 1 AS pass, pass AS below';

export function pointType({ axis }: SparkRequest): string {
  return `STRUCT<t:${axis.kind === 'index' ? 'DOUBLE' : 'BIGINT'},line:BIGINT,v:DOUBLE,o:BIGINT>`;
}

export function momentType({ axis }: SparkRequest): string {
  return `STRUCT<t:${axis.kind === 'index' ? 'DOUBLE' : 'BIGINT'},o:BIGINT>`;
}

function places({ columns }: Stacking, request: SparkRequest): string[] {
  const [passes, mark] = [`${request.scratch}/passes`, `${request.scratch}/mark`];
  const schema = ['pass INT', 'below INT', ...columns.map((column) => column.join(' '))];
  return [
    explained(
      'The scratch folder. Spark passes over a subfolder like _empty, which is there to make the folder.',
      lines([
        emptyFolder(`${passes}/_empty`),
        fileView(viewName('scratch', request), 'parquet', { path: passes }, schema),
      ]),
    ),
    explained(
      'The mark of this run. A later run replaces the file, and this view then has no row.',
      lines([
        `INSERT OVERWRITE DIRECTORY ${literal(mark)} USING text SELECT 'running';`,
        fileView(viewName('mark', request), 'text', { path: mark, ignoreMissingFiles: true }),
      ]),
    ),
  ];
}

/** What fills the view `passes`. The statements end with the last pass. */
export function stackInScratch(
  stacking: Stacking,
  request: SparkRequest,
): Pick<Work, 'places' | 'guards' | 'after'> & { statements: string[] } {
  const { passCount, columns, first, rule, isUndisturbed } = stacking;
  const [scratch, mark, passes, next] = (['scratch', 'mark', 'passes', 'next'] as const).map((role) =>
    viewName(role, request),
  );
  const isLatest: Guard = { name: 'is_the_latest_run', holds: `${rowCount(mark)} > 0`, message: JOB_FAULTS.overtaken };
  // Spark runs a broadcast before it opens a file, which the other run may have removed. The failure of a subquery,
  // which also runs first, would be buried in a stack trace.
  const whileLatest = lines([
    `SELECT /*+ BROADCAST(run) */ kept.* FROM ${scratch} AS kept JOIN (`,
    indent(select([`if(count(*) > 0, true, ${fail(JOB_FAULTS.overtaken)}) AS is_latest`], `FROM ${mark}`)),
    ') AS run ON is_latest',
  ]);
  const kept = columns.map(([name]) => name).join(', ');
  const later = Array.from(
    { length: passCount - 1 },
    (_, below) => `INSERT INTO ${scratch} SELECT * FROM ${next} WHERE below = ${below + 1};`,
  );
  return {
    places: places(stacking, request),
    statements: [
      explained('The passes so far, as long as no other run has taken over.', view(passes, whileLatest)),
      ...rule,
      guardsBefore('stacking', [isLatest], request),
      explained(
        'One statement for each pass. They go through files, so that none has the plan of the one before in its own.',
        lines([`INSERT OVERWRITE ${scratch} SELECT 1, 0, ${kept} FROM ${first};`, ...later]),
      ),
      explained('The same guard again.', cacheAfresh(viewName('guards_before_stacking', request))),
    ],
    guards: [{ name: 'scratch_is_undisturbed', holds: isUndisturbed, message: JOB_FAULTS.scratchDisturbed }],
    after: [!request.isScratchInOutput && emptyFolder(request.scratch)],
  };
}
