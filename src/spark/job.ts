import { type Message, wordMessage } from '../messages/message';
import { SESSION_GUARDS, guardsBefore, inputGuards, noFolderIsMissed } from './guards';
import { type Section, scriptOf } from './layout';
import { statedDifferences } from './notes';
import { FORMATS, outputHasOneWriter, outputIsEmpty, outputStatements, writeStatements } from './output';
import { pointsQuery } from './points';
import { type SparkRequest, viewName, viewPrefix } from './request';
import { CHARSET_SETTING, columnNames, inputStatements, needsCharsetSetting } from './source';
import { type Stepped, cached, comment, explained, lines, present, stepViews, view } from './sql';
import { aggregatesWork, rollingWork } from './statistics';
import { trendWork } from './trends';
import type { Work } from './work';

export interface SparkJob {
  script: string;
  /** What the script's head also says. */
  notes: Message[];
}

function workOf(request: SparkRequest): Work {
  switch (request.table) {
    case 'aggregates':
      return aggregatesWork(request);
    case 'rolling':
      return rollingWork(request);
    default:
      return trendWork(request.table, request);
  }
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

function viewsOf(stepped: Stepped, request: SparkRequest): ReturnType<typeof stepViews> {
  return stepViews(stepped, (step) => viewPrefix(request) + step);
}

function pathsSection(work: Work, request: SparkRequest): Section {
  return {
    title: 'Paths',
    paragraphs: [
      explained('The input.', lines(inputStatements(request))),
      explained('The output folder, which is never overwritten.', lines(outputStatements(work.result, request))),
      ...(work.places ?? []),
    ],
  };
}

function guardsSection(request: SparkRequest): Section {
  const guards = [...SESSION_GUARDS, outputIsEmpty(request), noFolderIsMissed(request)];
  const why =
    'A guard stops the job with its message. CACHE TABLE runs a view at once, even for a client that asks for no ' +
    'rows. UNCACHE TABLE comes first wherever it is used, or Spark would reuse the rows of a run that failed.';
  return { title: 'Guards', paragraphs: [explained(why, guardsBefore('reading', guards, request))] };
}

function readingSection({ needsReached, keepsPoints }: Work, request: SparkRequest): Section {
  const { statements, query } = viewsOf(pointsQuery(needsReached, request), request);
  const why =
    'A point p has a time t, a line that orders equal times, a value v and an offset o. Points compare by position.' +
    (keepsPoints ? ' The input is read once, here.' : '');
  const points = (keepsPoints ? cached : view)(viewName('points', request), query);
  return { title: 'From text to points', paragraphs: [...statements, explained(why, points)] };
}

function windowsSection({ windows, keepsPoints }: Work, request: SparkRequest): Section {
  const { statements, query } = viewsOf(windows, request);
  const kept = cached(viewName('windows', request), query);
  return {
    title: 'Windows',
    paragraphs: [...statements, keepsPoints ? kept : explained('The input is read once, here.', kept)],
  };
}

function writingSection(work: Work, request: SparkRequest): Section {
  const refresh = `REFRESH TABLE ${viewName('files', request)};`;
  const guards = [outputIsEmpty(request), ...inputGuards(request), ...(work.guards ?? [])];
  return {
    title: `The ${request.table} table`,
    paragraphs: [
      explained('It is written only if all is well.', lines([refresh, guardsBefore('writing', guards, request)])),
      ...(work.before ?? []),
      lines(writeStatements(work.result, request)),
      lines([refresh, guardsBefore('ending', [outputHasOneWriter(request)], request)]),
      ...(work.after ?? []),
    ],
  };
}

function cleaningSection(sections: readonly Section[], request: SparkRequest): Section {
  const text = sections.flatMap(({ paragraphs }) => present(paragraphs)).join('\n');
  const views = [...text.matchAll(/^CREATE OR REPLACE TEMPORARY VIEW (\w+)/gm)].map(([, name]) => name);
  const statements = [
    ...views.reverse().map((name) => `DROP VIEW IF EXISTS ${name};`),
    needsCharsetSetting(request) && `RESET ${CHARSET_SETTING};`,
  ];
  const why = 'After a failed run in a session that goes on, run this section to free its views and its cache.';
  return { title: 'Cleaning up', paragraphs: [explained(why, lines(statements))] };
}

/** One Spark SQL script that does to its input what the request does to the extract. */
export function sparkJob(request: SparkRequest): SparkJob {
  const work = workOf(request);
  const notes = [seriesNote(request), ...work.notes, ...statedDifferences(request)];
  const head = [
    comment('A TrendCalculus job for Apache Spark 3.5 and 4. Run it with: spark-sql -f job.sql'),
    comment(`It writes the ${request.table} table as ${FORMATS[request.format].label}, for ${work.summary}.`),
    ...notes.map((note) => comment(wordMessage(note), '--  * ')),
  ];
  const sections = [
    pathsSection(work, request),
    guardsSection(request),
    readingSection(work, request),
    windowsSection(work, request),
    ...(work.sections ?? []),
    writingSection(work, request),
  ];
  return { script: scriptOf(head.join(''), [...sections, cleaningSection(sections, request)]), notes };
}
