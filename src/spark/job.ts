import { type Message, wordMessage } from '../messages/message';
import { JOB_FAULTS } from '../messages/spark';
import { SHIFTS_TIMES } from './clock';
import { statedDifferences } from './notes';
import { outputInUse, outputMixed, outputStatements, writeStatement } from './output';
import { hasLabels, pointsQuery } from './points';
import { type SparkRequest, viewName, viewPrefix } from './request';
import { columnNames, inputStatements, needsCharsetSetting } from './source';
import { type Parts, anyRow, cached, comment, fail, present, stepViews, view, wrapped } from './sql';
import { aggregatesWork, rollingWork } from './statistics';
import { trendWork } from './trends';
import type { Check, Work } from './work';

export interface SparkJob {
  script: string;
  /** What the script's head also says. */
  notes: Message[];
}

const CHARSET_SETTING = 'spark.sql.legacy.javaCharsets';

function workOf(request: SparkRequest): Work {
  switch (request.table) {
    case 'stacked':
    case 'reversals':
    case 'bars':
      return trendWork(request.table, request);
    case 'aggregates':
      return aggregatesWork(request);
    case 'rolling':
      return rollingWork(request);
  }
}

/** Checks are cached because a client such as PySpark runs a plain SELECT only when its rows are asked for. */
function checkStatement(checks: (Check | false)[], request: SparkRequest): string {
  const cases = checks.flatMap((check) => (check ? `\n  WHEN ${check[0]} THEN ${fail(check[1])}` : []));
  return cached(viewName('check', request), `SELECT CASE${cases.join('')} END AS fault`);
}

function missesFolders(request: SparkRequest): Check | false {
  const { format, searchesFolders } = request.input;
  const count = (role: 'input' | 'listed'): string => `(SELECT count(*) FROM ${viewName(role, request)})`;
  return format === 'parquet' && !searchesFolders && [`${count('input')} < ${count('listed')}`, JOB_FAULTS.subfolders];
}

function resultChecks(request: SparkRequest): (Check | false)[] {
  const windows = viewName('windows', request);
  const names = columnNames(request.dataset.reading);
  const hasTwoLabels = anyRow(
    `SELECT series FROM ${windows} GROUP BY series HAVING min(least_label) < max(most_label)`,
  );
  const constant = request.constantColumns.map((column) => names[column]);
  return [
    [`(SELECT count(*) FROM ${windows}) = 0`, JOB_FAULTS.noRows],
    hasLabels(request) && [hasTwoLabels, JOB_FAULTS.seriesMerged(constant, request.namesByFile)],
  ];
}

function seriesNote({ dataset: { reading }, namesByFile, constantColumns }: SparkRequest): Message {
  const names = columnNames(reading);
  const named = (columns: number[]): string[] => columns.map((column) => names[column]);
  const valueColumns = reading.values.length > 1 ? reading.values.length : undefined;
  return {
    code: 'sparkSeries',
    columns: named(reading.seriesColumns),
    namesByFile,
    valueColumns,
    watched: named(constantColumns),
  };
}

/** One Spark SQL script that does to its input what the request does to the extract. */
export function sparkJob(request: SparkRequest): SparkJob {
  const work = workOf(request);
  const notes = [seriesNote(request), ...work.notes, ...statedDifferences(request)];
  const name = (role: Parameters<typeof viewName>[0]): string => viewName(role, request);
  const setsCharset = needsCharsetSetting(request);
  const refresh = `REFRESH TABLE ${name('files')};`;
  const stepName = (step: string): string => viewPrefix(request) + step;
  const [points, windows] = [pointsQuery(work.needsReached, request), work.windows].map((each) =>
    stepViews(each, stepName),
  );
  const views = [
    name('check'),
    ...(work.views ?? []),
    name('windows'),
    ...windows.views,
    name('points'),
    ...points.views,
    name('output'),
    name('files'),
    name('input'),
    ...(missesFolders(request) ? [name('listed')] : []),
  ];
  const block = (why: string, statements: Parts): string => comment(why) + present(statements).join('\n');
  const blocks: Parts = [
    comment(`A TrendCalculus job for Apache Spark 3.5 and 4. Run it with: spark-sql -f job.sql`) +
      comment(`It writes the ${request.table} table as CSV, for ${work.summary}.`) +
      notes
        .map((note) => comment(wordMessage(note), '--  * '))
        .join('')
        .trimEnd(),
    block('Every path is here: the input, the scratch folder and the output. The output folder is never overwritten.', [
      setsCharset && `SET ${CHARSET_SETTING}=true;`,
      ...inputStatements(request),
      ...outputStatements(work, request),
      ...(work.places ?? []),
      checkStatement(
        [
          ["length('\\\\') > 1", JOB_FAULTS.escapedLiterals],
          [SHIFTS_TIMES, JOB_FAULTS.sessionZone],
          outputInUse(request),
          missesFolders(request),
        ],
        request,
      ),
    ]),
    [
      ...points.statements,
      block(
        'A point p has a time t, a line that orders equal times, a value v and an offset o. Points compare by position.',
        [view(name('points'), points.query)],
      ),
    ].join('\n'),
    [...windows.statements, block('The input is read once, here.', [cached(name('windows'), windows.query)])].join(
      '\n',
    ),
    ...(work.statements ?? []),
    block('The output is written only if all is well, and is checked afterwards.', [
      ...(work.before ?? []),
      `${refresh} ${checkStatement([outputInUse(request), ...resultChecks(request), ...(work.checks ?? [])], request)}`,
      writeStatement(work, request),
      `${refresh} ${checkStatement([outputMixed(request)], request)}`,
      ...(work.after ?? []),
      views.map((view) => `DROP VIEW ${view};`).join(' '),
      setsCharset && `RESET ${CHARSET_SETTING};`,
    ]),
  ];
  return { script: `${wrapped(present(blocks).join('\n\n'))}\n`, notes };
}
