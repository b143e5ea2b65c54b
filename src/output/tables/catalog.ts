// Every table, once, for the CLI, the editor and the Spark export.
import type { Series } from '../../engine/series';
import { type Analysis, analyzeSeries } from '../../engine/trends/analysis';
import { type TrendHistory, trendHistory } from '../../engine/trends/breadth';
import { certainPasses } from '../../engine/trends/certainty';
import { DataError } from '../../errors';
import { resolveAggregateOptions } from '../../options/aggregates';
import { type OptionTexts, optionValue } from '../../options/catalog';
import type { CommandName } from '../../messages/names';
import { resolveFrame } from '../../options/rolling';
import { resolveTrendOptions } from '../../options/trends';
import { type OutputTable, type Section, type Table, namedSection } from '../table';
import { breadthTable } from './breadth';
import { movesTable } from './moves';
import { passesTable, pendingTable, presentTable, timelineTable, turnsTable } from './present';
import { aggregatesTable, rollingTable } from './statistics';
import { suspectsTable } from './suspects';
import { barsTable, extremesTable, legsTable, reversalsTable, stackedTable } from './trends';

export interface TableRequest {
  /** All that the table will be made for, since a default window and the columns of `timeline` depend on them all. */
  series: readonly Series[];
  options: OptionTexts;
  /** False for an event log, which can only be counted. */
  hasValues: boolean;
  /** For a caller that has analyses already. */
  analysisOf?: (series: Series) => Analysis;
}

export type TableMaker = (series: Series) => Table;

export interface TableEntry {
  label: string;
  description: string;
  /** The CLI's command that prints it. */
  command: Exclude<CommandName, 'spark'>;
  /** Whether an exported Spark job can write it. */
  inSpark?: true;
  /** Whether it is one table for all the series, which its maker gives whichever of them it is asked for. */
  spansSeries?: true;
  /** Checks that the request can be met, and gives the way to make the table for one series. */
  prepare: (request: TableRequest) => TableMaker;
}

function analyzer({ series, options, hasValues, analysisOf }: TableRequest): (series: Series) => Analysis {
  if (!hasValues) throw new DataError({ code: 'trendsNeedValues' }, 'value');
  if (analysisOf) return analysisOf;
  const parameters = resolveTrendOptions(options, series);
  return (one) => analyzeSeries(one, parameters);
}

function ofAnalysis(make: (analysis: Analysis) => Table): Pick<TableEntry, 'command' | 'prepare'> {
  return {
    command: 'trends',
    prepare(request) {
      const analysisOf = analyzer(request);
      return (series) => make(analysisOf(series));
    },
  };
}

function prepareTimeline(request: TableRequest): TableMaker {
  const analysisOf = analyzer(request);
  const asked = optionValue(request.options, 'passes');
  const passCount =
    asked < Infinity
      ? asked
      : request.series.reduce((most, one) => Math.max(most, certainPasses(analysisOf(one)).length), 1);
  return (series) => timelineTable(analysisOf(series), passCount);
}

function prepareBreadth(request: TableRequest): TableMaker {
  const { series } = request;
  if (series.some(({ axis }) => axis.kind === 'index')) throw new DataError({ code: 'breadthNeedsTimes' }, 'time');
  const analysisOf = analyzer(request);
  const historyOf = (one: Series): TrendHistory => trendHistory(analysisOf(one));
  return () => breadthTable(series, series.map(historyOf));
}

const ENTRIES = {
  stacked: {
    label: 'Stacked',
    description: 'each confirmed reversal once, with its order',
    inSpark: true,
    ...ofAnalysis(stackedTable),
  },
  present: {
    label: 'Present',
    description: 'the trend of each pass now, and the level that would end it',
    inSpark: true,
    ...ofAnalysis(presentTable),
  },
  turns: {
    label: 'Turns',
    description: 'each certain top and bottom, with when it became certain',
    inSpark: true,
    ...ofAnalysis(turnsTable),
  },
  pending: {
    label: 'Pending',
    description: 'the turns that would be certain if the open window closed now',
    ...ofAnalysis(pendingTable),
  },
  moves: {
    label: 'Moves',
    description: 'from each certain turn to the next, with the change left without hindsight',
    ...ofAnalysis(movesTable),
  },
  breadth: {
    label: 'Breadth',
    description: 'how many series were rising and how many falling, through time',
    command: 'trends',
    spansSeries: true,
    prepare: prepareBreadth,
  },
  timeline: {
    label: 'Timeline',
    description: 'the trends and levels as they were known at each row',
    command: 'trends',
    inSpark: true,
    prepare: prepareTimeline,
  },
  passes: {
    label: 'Passes',
    description: 'the usual length and size of the legs of each pass',
    ...ofAnalysis(passesTable),
  },
  bars: { label: 'FHLS', description: 'every bar of every pass', inSpark: true, ...ofAnalysis(barsTable) },
  reversals: {
    label: 'Reversals',
    description: 'the confirmed and provisional tops and bottoms of every pass',
    inSpark: true,
    ...ofAnalysis(reversalsTable),
  },
  legs: { label: 'Legs', description: 'from each confirmed reversal to the next', ...ofAnalysis(legsTable) },
  extremes: { label: 'Extremes', description: 'First and Second of each window', ...ofAnalysis(extremesTable) },
  suspects: {
    label: 'Suspects',
    description: 'splits, spikes, jumps and gaps: rows that may make false trends',
    command: 'trends',
    prepare: () => (series) => suspectsTable(series),
  },
  aggregates: {
    label: 'Aggregates',
    description: 'count, average, minimum, maximum and sum of each window',
    command: 'aggregate',
    inSpark: true,
    prepare({ series, options, hasValues }) {
      const parameters = resolveAggregateOptions(options, series);
      return (one) => aggregatesTable(one, parameters, hasValues);
    },
  },
  rolling: {
    label: 'Rolling',
    description: 'count, average, minimum, maximum and sum of the frame around each row',
    command: 'rolling',
    inSpark: true,
    prepare({ series, options, hasValues }) {
      const frame = optionValue(options, 'frame');
      // A frame that does not suit a series is refused before any row is written.
      for (const { axis } of series) resolveFrame(frame, axis);
      return (one) => rollingTable(one, resolveFrame(frame, one.axis), hasValues);
    },
  },
} satisfies Record<string, TableEntry>;

export type TableName = keyof typeof ENTRIES;
export const TABLES: Record<TableName, TableEntry> = ENTRIES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** A table of every series, to be written. Each series' rows are made when their turn comes. */
export function outputTable(
  name: TableName,
  series: readonly Series[],
  tableOf: TableMaker,
  named: boolean,
): OutputTable {
  function* sections(): Generator<Section> {
    if (TABLES[name].spansSeries) return yield* tableOf(series[0]);
    for (const one of series)
      for (const section of tableOf(one)) yield named ? namedSection(one.name, section) : section;
  }
  return { series, sections: sections() };
}

/** The tables that a Spark job can write. */
export type SparkTable = {
  [Name in TableName]: (typeof ENTRIES)[Name] extends { inSpark: true } ? Name : never;
}[TableName];
export const SPARK_TABLES = TABLE_NAMES.filter((name): name is SparkTable => TABLES[name].inSpark === true);
