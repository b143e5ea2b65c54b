import { NONE } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { certainAndConfirmed, certainPasses, turnConfirmedBy } from '../../engine/trends/certainty';
import { scaleOf } from '../../engine/trends/legs';
import { pendingTurns } from '../../engine/trends/pending';
import { presentOf } from '../../engine/trends/present';
import { type States, allocateStates, stateFinder, statesOf } from '../../engine/trends/timeline';
import { type Column, type Table, numberColumn, timeColumn, valueColumn } from '../table';
import { passSection, turningPointsSection } from './sections';

export function turnsTable(analysis: Analysis): Table {
  const { series } = analysis;
  return certainAndConfirmed(analysis).map(({ number, turns }) =>
    passSection(
      number,
      turningPointsSection(series, turns, turns.count, [
        timeColumn('certain_at', series, (row) => turns.certainBy[row]),
        timeColumn('confirmed_at', series, (row) => turnConfirmedBy(analysis, number, row)),
      ]),
    ),
  );
}

export function pendingTable(analysis: Analysis): Table {
  const pending = pendingTurns(analysis);
  return Array.from({ length: pending.at(-1)?.pass ?? 1 }, (_, index) => {
    const turns = pending.filter(({ pass }) => pass === index + 1);
    const points = {
      count: turns.length,
      position: Int32Array.from(turns, ({ position }) => position),
      value: Float64Array.from(turns, ({ value }) => value),
      type: Int8Array.from(turns, ({ type }) => type),
    };
    return passSection(index + 1, turningPointsSection(analysis.series, points, points.count, []));
  });
}

export function presentTable(analysis: Analysis): Table {
  const { series } = analysis;
  const last = series.times.length - 1;
  return presentOf(analysis).map(({ number, trend, since, level, changePercent }) =>
    passSection(number, {
      rowCount: 1,
      firstPoint: () => since?.position ?? last,
      lastPoint: () => last,
      columns: [
        numberColumn('trend', 'integer', () => trend),
        timeColumn('since_time', series, () => since?.position ?? NONE),
        numberColumn('since_value', 'value', () => since?.value ?? NaN),
        timeColumn('certain_at', series, () => since?.certainBy ?? NONE),
        timeColumn('last_time', series, () => last),
        valueColumn('last_value', series, () => last),
        numberColumn('change_percent', 'number', () => changePercent),
        numberColumn('level', 'value', () => level?.value ?? NaN),
      ],
    }),
  );
}

function stateColumns(number: number, states: States = allocateStates(0)): Column[] {
  const find = stateFinder(states);
  const { trend, level } = states;
  return [
    numberColumn(`trend_${number}`, 'integer', (row) => {
      const state = find(row);
      return state === NONE ? 0 : trend[state];
    }),
    numberColumn(`level_${number}`, 'value', (row) => {
      const state = find(row);
      return state === NONE ? NaN : level[state];
    }),
  ];
}

export function timelineTable(analysis: Analysis, passCount: number): Table {
  const { series } = analysis;
  const passes = statesOf(analysis);
  const point = (row: number): number => row;
  const columns = [
    timeColumn('time', series, point),
    valueColumn('value', series, point),
    ...Array.from({ length: passCount }, (_, index) => stateColumns(index + 1, passes.at(index))).flat(),
  ];
  return [{ rowCount: series.times.length, columns, firstPoint: point, lastPoint: point }];
}

export function passesTable(analysis: Analysis): Table {
  const { series } = analysis;
  return certainPasses(analysis).map(({ number, turns }) => {
    const scale = scaleOf(series, turns);
    return passSection(number, {
      rowCount: Math.min(1, turns.count),
      firstPoint: () => turns.position[0],
      lastPoint: () => turns.position[turns.count - 1],
      columns: [
        numberColumn('turns', 'integer', () => turns.count),
        numberColumn('median_rows', 'number', () => scale.rows),
        numberColumn('median_days', 'number', () => scale.days),
        numberColumn('median_change_percent', 'number', () => scale.changePercent),
        numberColumn('median_wait_days', 'number', () => scale.waitDays),
      ],
    });
  });
}
