import { flagOf } from '../messages/text';
import { OPTION_GROUPS } from '../options/catalog';
import { TABLES, TABLE_NAMES } from '../output/tables/catalog';

const USAGE = `Finds the trends of a time series at every scale.

Usage (FILE may be several files, a folder, or - for standard input)
  trendcalculus FILE [options]                     a summary, or a table with --table
  trendcalculus FILE --window W --follow           each turn as it becomes certain, in a growing file or a pipe
  trendcalculus aggregate FILE --window W          count, average, minimum, maximum and sum of each window
  trendcalculus rolling FILE [--frame F]           the same over a frame around each row
  trendcalculus spark FILE --output DIR            print the analysis as a Spark SQL job
`;

const EXIT_STATUSES = 'Exit status: 0 done, 1 cannot be done on this file, 2 wrong options.\n';

function helpLine(name: string, help: string): string {
  return `  ${name.padEnd(22)}${help}\n`;
}

export function helpText(): string {
  const groups = Object.entries(OPTION_GROUPS).map(([heading, options]) => {
    const lines = Object.entries(options)
      .filter(([, { commands }]) => commands.length > 0)
      .map(([name, { takes = '', help = '', default: fallback }]) =>
        helpLine(`${flagOf(name)} ${takes}`, fallback ? `${help} (default: ${fallback})` : help),
      );
    return `${heading}\n${lines.join('')}`;
  });
  const tables = TABLE_NAMES.map((name) => {
    const { description, command, inSpark } = TABLES[name];
    const commands = command !== 'trends' ? ` (${command}, spark)` : inSpark ? ' (also spark)' : '';
    return helpLine(name, description + commands);
  });
  return [USAGE, ...groups, `Tables\n${tables.join('')}`, EXIT_STATUSES].join('\n');
}
