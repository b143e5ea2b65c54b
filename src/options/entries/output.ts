import { EVERY_COMMAND, type OptionEntry, oneOf } from '../option';

const OUTPUT_FORMATS = ['csv', 'json', 'jsonl', 'parquet'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const OUTPUT_OPTIONS = {
  table: { commands: ['trends', 'spark'], takes: 'NAME', help: 'print this table; the tables are listed below' },
  output: {
    commands: EVERY_COMMAND,
    takes: 'PATH',
    help: 'write the table to this file (spark: the folder of the job)',
  },
  format: {
    commands: EVERY_COMMAND,
    takes: 'KIND',
    help: 'csv, json, jsonl or parquet (default: by the ending of --output, or csv)',
    parse: oneOf(OUTPUT_FORMATS),
  },
  follow: { commands: ['trends'], help: 'print each turn as soon as its row has come; needs --window' },
  onlyNew: { commands: ['trends'], help: 'with --follow, leave out the turns that are in the file already' },
  save: { commands: ['trends'], help: 'write <name>.stacked.csv beside the source' },
  force: { commands: EVERY_COMMAND, help: 'replace a file that is in the way' },
  bom: {
    commands: ['trends', 'aggregate', 'rolling'],
    help: 'start the CSV with a byte-order mark, which Excel needs for accents',
  },
  help: { commands: EVERY_COMMAND, help: 'show this help' },
  version: { commands: EVERY_COMMAND, help: 'show the version' },
} satisfies Record<string, OptionEntry>;
