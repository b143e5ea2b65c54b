import { UserError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import type { ByteSource } from '../bytes/source';
import { type ColumnRoles, planRoles } from '../detect/column-roles';
import { type FoundTable, findTable } from '../detect/table';
import { parseOverrides } from '../overrides';
import type { Reading } from '../types';

const NO_ROLES: ColumnRoles = { time: { kind: 'row' }, timeColumns: [], values: [], seriesColumns: [] };

function orRefusal<Value>(work: () => Value): Value | UserError {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

/** The roles that the reader tried or, where it could not read the times, their column alone. */
function triedRoles(table: FoundTable, options: OptionTexts): ColumnRoles {
  const plan = orRefusal(() => planRoles(table, parseOverrides(options), { allowEventLog: true }));
  if (!(plan instanceof UserError)) return plan.roles;
  const { detail } = plan;
  const time = detail.code === 'unknownTimeFormat' && table.columns.find(({ name }) => name === detail.column);
  if (!time) return NO_ROLES;
  return { ...NO_ROLES, timeColumns: [time.index], time: { kind: 'custom', pattern: '%F', hasOffset: false } };
}

/** For a UTF-8 text that was refused: its columns, with the roles that the refusal speaks of. */
export function guessReading(source: ByteSource, options: OptionTexts): Promise<Reading | undefined> {
  const { delimiter, headerRow } = options;
  const table = [options, { delimiter, headerRow }]
    .map((given) => orRefusal(() => findTable(source, parseOverrides(given))))
    .find((found): found is FoundTable => !(found instanceof UserError));
  if (!table) return Promise.resolve(undefined);
  const roles = triedRoles(table, options);
  return Promise.resolve({
    format: 'text',
    encoding: 'utf-8',
    gzip: false,
    delimiter: table.delimiter,
    headerLine: table.headerLine,
    firstDataLine: table.firstDataLine,
    cellsPerRow: table.cellsPerRow,
    rowsAbove: table.rowsAbove,
    firstRows: [],
    columns: table.columns.map(({ name, kind }) => ({ name, content: kind === 'clock' ? 'time' : kind })),
    ...roles,
    offersCandles: false,
    otherMeasurements: [],
    missingCodes: roles.missingCodes ?? [],
  });
}
