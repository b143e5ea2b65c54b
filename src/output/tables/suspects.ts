import type { Series } from '../../engine/series';
import { SUSPECT_KINDS, type Suspect, findSuspects } from '../../engine/suspects/suspects';
import { type Table, numberColumn, timeColumn, valueColumn } from '../table';

export function suspectsTable(series: Series, suspects: readonly Suspect[] = findSuspects(series)): Table {
  const position = (row: number): number => suspects[row].position;
  const previous = (row: number): number => suspects[row].previous;
  return [
    {
      rowCount: suspects.length,
      firstPoint: position,
      lastPoint: position,
      columns: [
        {
          name: 'kind',
          type: 'word',
          key: (row) => SUSPECT_KINDS.indexOf(suspects[row].kind),
          text: (row) => suspects[row].kind,
        },
        timeColumn('time', series, position),
        numberColumn('value', 'value', (row) => suspects[row].value),
        timeColumn('previous_time', series, previous),
        valueColumn('previous_value', series, previous),
      ],
    },
  ];
}
