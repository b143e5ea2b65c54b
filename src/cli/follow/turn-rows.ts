import { TOP } from '../../engine/trends/reversals';
import type { Point } from '../../engine/trends/fhls';
import type { Turn } from '../../engine/trends/tracker';
import { type Column, type Section, numberColumn, wordColumn } from '../../output/table';
import type { TimeAxis } from '../../time/axis';
import { formatTime } from '../../time/format';

export interface NamedTurn {
  name: string;
  turn: Turn;
}

function pointTimeColumn(name: string, axis: TimeAxis, point: (row: number) => Point): Column {
  const key = (row: number): number => point(row).time;
  const offset = (row: number, time: number): number => point(row).zone.offsetAt(time);
  return {
    name,
    type: 'time',
    key,
    clock: { axis, offset },
    text: (row) => formatTime(key(row), axis, offset(row, key(row))),
  };
}

/** Turns of any series and pass, in the order in which they became certain. */
export function turnRows(
  turns: readonly NamedTurn[],
  axis: TimeAxis,
  named: boolean,
): Pick<Section, 'rowCount' | 'columns'> {
  const names: Column = { name: 'series', type: 'text', key: () => 0, text: (row) => turns[row].name };
  return {
    rowCount: turns.length,
    columns: [
      ...(named ? [names] : []),
      numberColumn('pass', 'integer', (row) => turns[row].turn.pass),
      pointTimeColumn('time', axis, (row) => turns[row].turn.point),
      numberColumn('value', 'value', (row) => turns[row].turn.point.value),
      wordColumn('type', 'top', 'bottom', (row) => turns[row].turn.type === TOP),
      pointTimeColumn('certain_at', axis, (row) => turns[row].turn.certainBy),
    ],
  };
}
