export type CommandName = 'trends' | 'aggregate' | 'rolling' | 'spark';

export interface Flag {
  /** What follows it in the help. Absent for a switch. */
  takes?: string;
  help: string;
  /** Absent where every command has it. */
  commands?: CommandName[];
}

const WINDOWED: CommandName[] = ['trends', 'aggregate', 'spark'];
const STACKED: CommandName[] = ['trends', 'spark'];

/** Every flag, under its heading in the help. Keys are the flags' names in camel case. */
export const FLAG_GROUPS = {
  Analysis: {
    window: { takes: 'W', help: '5 (rows), "15 minutes", "1 month", "session 5 min"', commands: WINDOWED },
    offset: { takes: 'D', help: 'shift time windows; weeks start on Monday without it', commands: WINDOWED },
    passes: { takes: 'N|all', help: 'passes to run (default: all)', commands: STACKED },
    stackWindow: { takes: 'N', help: 'rows in a window from pass 2 on (default: 2)', commands: STACKED },
    ties: { takes: 'RULE', help: 'standard (default) or lua', commands: STACKED },
    slide: { takes: 'D', help: 'start a window every D (aggregate)', commands: ['aggregate', 'spark'] },
    gapColumn: { takes: 'C', help: "each row's own session gap", commands: WINDOWED },
    frame: { takes: 'F', help: '"ROWS BETWEEN 2 PRECEDING AND CURRENT ROW" (rolling)', commands: ['rolling', 'spark'] },
    from: { takes: 'T', help: 'keep rows from this time on: 2015, 2015-03-02T14:30' },
    to: { takes: 'T', help: 'keep rows up to the end of this time' },
    only: { takes: 'NAME', help: 'just this series; may be repeated' },
  },
  'Reading (detected unless given; a column is a name or a number from 1)': {
    time: { takes: 'C[,C]', help: 'time columns, or none for the row order' },
    value: { takes: 'C[,C]', help: 'value column; several make one series each' },
    series: { takes: 'C', help: 'column of series names, or none' },
    encoding: { takes: 'NAME', help: 'utf-8, utf-16le, windows-1251, shift_jis…' },
    delimiter: { takes: 'CHAR', help: 'one character, tab or space' },
    headerRow: { takes: 'N', help: 'line of the column names, or none' },
    decimal: { takes: 'MARK', help: '. or ,' },
    dateOrder: { takes: 'ORDER', help: 'dmy or mdy' },
    timeFormat: { takes: 'F', help: 'strftime, epoch-s, epoch-ms, epoch-us or epoch-ns' },
    timezone: { takes: 'ZONE', help: 'IANA zone in which to cut and print instants' },
    strict: { help: 'stop at an unreadable row instead of skipping it' },
  },
  Output: {
    table: {
      takes: 'NAME',
      help: 'bars, reversals, stacked, legs or extremes (spark: also aggregates, rolling)',
      commands: STACKED,
    },
    save: { help: 'write <name>.stacked.csv beside the source', commands: ['trends'] },
    force: { help: 'let --save replace a file', commands: ['trends'] },
    output: { takes: 'DIR', help: 'where the Spark job writes (spark)', commands: ['spark'] },
    input: { takes: 'PATH', help: 'what the Spark job reads (spark; default: FILE)', commands: ['spark'] },
    inputFormat: { takes: 'KIND', help: 'csv, parquet or table (spark; default: by PATH)', commands: ['spark'] },
    help: { help: 'show this help' },
    version: { help: 'show the version' },
  },
} satisfies Record<string, Record<string, Flag>>;

type KeysOfEach<Group> = Group extends unknown ? keyof Group : never;
export type FlagName = KeysOfEach<(typeof FLAG_GROUPS)[keyof typeof FLAG_GROUPS]>;

export const FLAGS = Object.assign({}, ...Object.values(FLAG_GROUPS)) as Record<FlagName, Flag>;
