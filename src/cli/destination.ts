import { UsageError } from '../errors';
import { listFiles, statOf } from '../input/sources/list';
import { isSavedTable } from '../input/sources/saved-tables';
import { printable } from '../messages/text';
import { isOn, optionValue } from '../options/catalog';
import type { Chunks } from '../output/device';
import { chooseFormat } from '../output/format';
import { checkTarget, saveFile } from '../output/save';
import type { OutputTable } from '../output/table';
import { tableChunks } from '../output/write';
import type { Request } from './arguments';
import { print, tell, warn } from './terminal';

/** Takes a table, or a script, to where it was asked for. */
export type Destination = (chunks: Chunks) => Promise<void>;

export type TableDestination = (table: OutputTable) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Holds back Ctrl-C until `work` has cleared up after itself. */
async function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const abort = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  }
}

/** The files that are read and that `target` could be. A table of ours is read only where it is named. */
function sourcesAtRisk(target: string, files: string[]): string[] {
  // Standard input may be a file that the shell opened.
  if (files[0] === '-') return ['/dev/stdin'];
  return statOf(target)?.isFile() && !isSavedTable(target) ? listFiles(files).files.map(({ path }) => path) : files;
}

async function printAll(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) print([chunk]);
}

/** A file, or standard output without one. The target is checked at once, so that nobody waits for a read to hear of it. */
export async function openDestination(path: string | undefined, { files, options }: Request): Promise<Destination> {
  if (path === undefined || path === '-') return printAll;
  const replace = isOn(options, 'force');
  await checkTarget(path, { replace, sources: sourcesAtRisk(path, files) });
  return async (chunks) => {
    await interruptible((signal) => saveFile(path, chunks, { replace, sources: sourcesAtRisk(path, files), signal }));
    tell(`Saved ${printable(path)}`);
  };
}

/** The same for a table, in the format that is asked for or that the name ends in. */
export async function openTableDestination(
  path: string | undefined,
  request: Request,
  given = optionValue(request.options, 'format'),
): Promise<TableDestination> {
  const { format, warning } = chooseFormat(given, path);
  if (format === 'parquet' && (path ?? '-') === '-' && (await import('node:tty')).isatty(1)) {
    throw new UsageError({ code: 'parquetOnTerminal' });
  }
  const write = await openDestination(path, request);
  if (warning) warn(warning);
  return (table) => write(tableChunks(table, { format, bom: isOn(request.options, 'bom') }));
}

/** `--force` is a mistake where nothing is saved. */
export function checkForce({ command, options }: Request): void {
  if (isOn(options, 'force') && options.output === undefined && !isOn(options, 'save')) {
    const others = command === 'trends' ? (['save', 'output'] as const) : (['output'] as const);
    throw new UsageError({ code: 'flagNeedsAnother', name: 'force', others: [...others] });
  }
}
