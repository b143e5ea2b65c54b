import { version } from '../../package.json';
import { UsageError, UserError, errorCode, isOutOfMemory } from '../errors';
import { flagOf, printable } from '../messages/text';
import { isOn } from '../options/catalog';
import type { CommandName } from '../messages/names';
import { checkOptions } from '../options/check';
import { type Request, parseArguments } from './arguments';
import { aggregate, rolling } from './commands/statistics';
import { trends } from './commands/trends';
import { helpText } from './help';
import { OutputClosed, print, tell } from './terminal';

/** A run this short has not filled its heap, so it can end without the collection, which would add a tenth to it. */
const SHORT_RUN_SECONDS = 0.15;

const COMMANDS: Record<CommandName, (request: Request) => Promise<void>> = {
  trends,
  aggregate,
  rolling,
  // Setting up its modules would slow the start of every other command.
  spark: async (request) => (await import('./commands/spark')).spark(request),
};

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

/** All output has been written by now, and an endless standard input must not keep the process alive. */
async function exit(status: number): Promise<never> {
  if (process.uptime() > SHORT_RUN_SECONDS) (await import('../garbage')).collectGarbage();
  return process.exit(status);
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
  .then(exit);
