// The editor's tables of reversals and moves. They hold what the chart draws, which is more than is confirmed.
import { NONE, type Series } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses, turnConfirmedBy } from '../../engine/trends/certainty';
import type { CertainPass } from '../../engine/trends/sweep';
import { BOTTOM, TOP } from '../../engine/trends/reversals';
import { type Column, type Section, type Table, timeColumn } from '../../output/table';
import { passSection, turningPointsSection } from '../../output/tables/sections';
import { movesSection } from '../../output/tables/moves';
import { provisionalTurns } from '../chart/turns';

/** A `present` leg has not ended: it runs to the last row, as in the statement. */
const STATES = ['confirmed', 'certain', 'provisional', 'present'] as const;
type State = (typeof STATES)[number];

function stateColumn(stateOf: (row: number) => State): Column {
  return { name: 'state', type: 'word', key: (row) => STATES.indexOf(stateOf(row)), text: stateOf };
}

export function isProvisional({ columns }: Section, row: number): boolean {
  const state = columns.find(({ name }) => name === 'state');
  if (state) return state.key(row) === STATES.indexOf('provisional');
  // A bar is open until it is confirmed, but a row of `turns` is already certain.
  const has = (wanted: string): Column | undefined => columns.find(({ name }) => name === wanted);
  return !has('certain_at') && Number.isNaN(has('confirmed_at')?.key(row));
}

function certainSection(analysis: Analysis, { number, turns }: CertainPass): Section {
  const { series } = analysis;
  const confirmedBy = (row: number): number => turnConfirmedBy(analysis, number, row);
  return turningPointsSection(series, turns, turns.count, [
    stateColumn((row) => (confirmedBy(row) === NONE ? 'certain' : 'confirmed')),
    timeColumn('certain_at', series, (row) => turns.certainBy[row]),
    timeColumn('confirmed_at', series, confirmedBy),
  ]);
}

function provisionalSection(analysis: Analysis, { number }: CertainPass): Section {
  const { series } = analysis;
  const turns = provisionalTurns(analysis, number);
  const points = {
    count: turns.length,
    position: Int32Array.from(turns, ({ position }) => position),
    value: Float64Array.from(turns, ({ value }) => value),
    type: Int8Array.from(turns, ({ isTop }) => (isTop ? TOP : BOTTOM)),
  };
  return turningPointsSection(series, points, points.count, [
    stateColumn(() => 'provisional'),
    timeColumn('certain_at', series, () => NONE),
    timeColumn('confirmed_at', series, () => NONE),
  ]);
}

function byPass(analysis: Analysis, sectionsOf: (pass: CertainPass) => (Section | undefined)[]): Table {
  return certainPasses(analysis).flatMap((pass) =>
    sectionsOf(pass).flatMap((section) => (section ? passSection(pass.number, section) : [])),
  );
}

export function allReversalsTable(analysis: Analysis): Table {
  return byPass(analysis, (pass) => [certainSection(analysis, pass), provisionalSection(analysis, pass)]);
}

function withState(section: Section, stateOf: (row: number) => State): Section {
  // Exports were released with the state after the columns of `legs`.
  const place = section.columns.findIndex(({ name }) => name === 'start_certain_at');
  return { ...section, columns: section.columns.toSpliced(place, 0, stateColumn(stateOf)) };
}

function presentLegSection(series: Series, { turns }: CertainPass): Section | undefined {
  if (turns.count === 0) return undefined;
  const [turn, last] = [turns.count - 1, series.times.length - 1];
  const section = movesSection(series, {
    count: 2,
    position: Int32Array.of(turns.position[turn], last),
    value: Float64Array.of(turns.value[turn], series.values[last]),
    type: Int8Array.of(turns.type[turn], -turns.type[turn]),
    // The known change runs to the last row too, but nothing has made an end certain.
    certainBy: Int32Array.of(turns.certainBy[turn], last),
  });
  const columns = section.columns.map((column) =>
    column.name === 'end_certain_at' ? timeColumn(column.name, series, () => NONE) : column,
  );
  return withState({ ...section, columns }, () => 'present');
}

export function allMovesTable(analysis: Analysis): Table {
  return byPass(analysis, (pass) => [
    withState(movesSection(analysis.series, pass.turns), (row) =>
      turnConfirmedBy(analysis, pass.number, row + 1) === NONE ? 'certain' : 'confirmed',
    ),
    presentLegSection(analysis.series, pass),
  ]);
}
