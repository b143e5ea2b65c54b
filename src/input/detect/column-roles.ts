import type { Overrides } from '../overrides';
import type { ReadControl, Reading } from '../types';
import { type SampledColumn, namedColumn, namedColumns } from './columns';
import type { TimeChoice } from './joined-times';
import { namedSeries, seriesCandidates, tellRowsApart } from './series-columns';
import { ownTimeColumn } from './side-by-side-tables';
import { type TableSample, numberStyle } from './table-sample';
import { type AcrossColumn, acrossNames, acrossRowTimes, checkPeriodCount, withYearsForMonths } from './time-across';
import { chooseTime } from './time-columns';
import { type ValueChoice, checkChoice, likeliest, valueChoices } from './value-choices';

/** The roles and spellings of the columns: the part of a reading that the whole file may still correct. */
export type ColumnRoles = Pick<Reading, 'timeColumns' | 'time' | 'values' | 'seriesColumns' | 'gapColumn'> &
  Partial<Pick<Reading, 'missingCodes' | 'kindColumn'>>;

export interface RolePlan {
  /** What the sample speaks for. */
  roles: ColumnRoles;
  /** Series columns that stay, because the user or their own name says so. */
  fixedSeries: SampledColumn[];
  /** Columns that may name series beside those, best first. */
  seriesCandidates: SampledColumn[];
  /** The ways to take values beside these series columns, best first. */
  valueChoices(seriesColumns: readonly number[]): ValueChoice[];
  isTimeTentative: boolean;
}

const ROW_ORDER: TimeChoice = { columns: [], spelling: { kind: 'row' } };

function indexesOf(columns: readonly SampledColumn[]): number[] {
  return columns.map(({ index }) => index);
}

function unfoldedChoice(columns: AcrossColumn[], sample: TableSample, { decimal }: Overrides): ValueChoice {
  const cells = columns.flatMap(({ column }) => column.cells.slice(0, 1 + 1000 / columns.length));
  const style = numberStyle(cells, sample.delimiter, decimal);
  const values = columns.map(({ column, across }) => ({ column: column.index, ...style, seriesName: '', across }));
  return { values, by: 'user', seemsIdle: false, offersCandles: false, otherMeasurements: [] };
}

/** Gives each column its role, from the overrides and the sample. */
export function planRoles(sample: TableSample, overrides: Overrides, control: ReadControl): RolePlan {
  const { columns, delimiter } = sample;
  const given = (option: 'value' | 'series' | 'high' | 'low' | 'open'): SampledColumn[] | undefined =>
    overrides[option] === undefined ? undefined : namedColumns(columns, overrides[option], option);
  const [givenValues, givenSeries] = [given('value'), given('series')];
  const givenParts = { high: given('high'), low: given('low'), open: given('open') };
  const gap = overrides.gapColumn === undefined ? undefined : namedColumn(columns, overrides.gapColumn, 'gapColumn');
  const taken = [givenValues, givenSeries, gap, ...Object.values(givenParts)].flatMap((named) => named ?? []);

  const byName = givenValues || overrides.time !== undefined ? undefined : acrossNames(columns, overrides.dateOrder);
  let time = byName ? ROW_ORDER : withYearsForMonths(chooseTime(columns, taken, overrides, delimiter), columns);
  const lacksTimes = time.columns.length === 0 || time.isTentative;
  if (lacksTimes && !givenValues && overrides.time === undefined) checkPeriodCount(columns);
  const free = columns.filter((column) => column !== gap && !time.columns.includes(column));
  const across = byName ?? (givenValues ? undefined : acrossRowTimes(free, time));
  const unused = free.filter((column) => !taken.includes(column) && !across?.some((each) => each.column === column));

  const context = { sample, time, free, givenValues, givenParts, overrides, control };
  const known = new Map<string, ValueChoice[]>();
  const choicesBeside = (seriesColumns: readonly number[]): ValueChoice[] => {
    const series = seriesColumns.map((column) => columns[column]);
    const choices =
      known.get(seriesColumns.join()) ??
      (across ? [unfoldedChoice(across, sample, overrides)] : valueChoices(series, context));
    known.set(seriesColumns.join(), choices);
    return choices;
  };

  const fixedSeries = givenSeries ?? [namedSeries(unused) ?? []].flat();
  const mayBeSeveral = !givenSeries && (time.columns.length > 0 || byName);
  const candidates = mayBeSeveral ? seriesCandidates(unused.filter((column) => !fixedSeries.includes(column))) : [];
  const namesRows = ({ kind, index }: SampledColumn): boolean => kind === 'text' && tellRowsApart([index], sample);
  const series = byName && fixedSeries.length === 0 ? candidates.filter(namesRows).slice(0, 1) : fixedSeries;
  const choice = likeliest(choicesBeside(indexesOf(series)));
  checkChoice(choice, context);
  const values = choice?.values ?? [];

  const [first] = time.columns;
  const ownTime = overrides.time === undefined && first && !across && ownTimeColumn(first, values, sample);
  if (ownTime && ownTime !== first) time = chooseTime(columns.slice(ownTime.index), taken, overrides, delimiter);

  return {
    roles: {
      timeColumns: indexesOf(time.columns),
      time: time.spelling,
      values,
      seriesColumns: indexesOf(series),
      gapColumn: gap?.index,
      missingCodes: overrides.missingCodes,
    },
    fixedSeries,
    seriesCandidates: candidates,
    valueChoices: choicesBeside,
    isTimeTentative: time.isTentative ?? false,
  };
}
