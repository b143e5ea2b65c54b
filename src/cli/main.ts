import { version } from '../../package.json';
import { UsageError, UserError, errorCode, isOutOfMemory } from '../errors';
import { flagOf, printable } from '../messages/text';
import { isOn } from '../options/catalog';
import type { CommandName } from '../messages/names';
import { checkOptions } from '../options/check';
import { type Request, parseArguments } from './arguments';
import { spark } from './commands/spark';
import { aggregate, rolling } from './commands/statistics';
import { trends } from './commands/trends';
import { helpText } from './help';
import { OutputClosed, print, tell } from './terminal';

const COMMANDS: Record<CommandName, (request: Request) => Promise<void>> = { trends, aggregate, rolling, spark };

async function run(args: string[]): Promise<void> {
  const request = parseArguments(args);
  if (isOn(request.options, 'help')) print([helpText()]);
  else if (isOn(request.options, 'version')) print([`${version}\n`]);
  else {
    checkOptions(request.options);
    await COMMANDS[request.command](request);
  }
}

function explain(error: unknown): string {
  if (error instanceof UsageError && error.option) return `${flagOf(error.option)}: ${error.message}`;
  if (error instanceof UserError) return error.message;
  if (errorCode(error) === 'ENOSPC') return 'The output could not be written: the disk is full. Free some space.';
  const message = printable(error instanceof Error ? error.message : String(error));
  if (isOutOfMemory(error)) return 'There is not enough memory for this file. Split it, or export a Spark job.';
  return `Something unexpected went wrong: ${message}`;
}

run(process.argv.slice(2))
  .then(
    () => 0,
    (error: unknown) => {
      if (error instanceof OutputClosed) return 0;
      tell(`error: ${explain(error)}`);
      return error instanceof UsageError ? 2 : 1;
    },
  )
  // All output has been written by now, and an endless standard input must not keep the process alive.
  .then((status) => process.exit(status));
