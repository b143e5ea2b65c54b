import { UsageError } from '../errors';
import { listFiles, statOf } from '../input/sources/list';
import { isSavedTable } from '../input/sources/saved-tables';
import { printable } from '../messages/text';
import { isOn } from '../options/catalog';
import { checkTarget, saveFile } from '../output/save';
import type { Request } from './arguments';
import { print, tell } from './terminal';

/** Takes a table, or a script, to where it was asked for. */
export type Destination = (chunks: Iterable<string | Uint8Array>) => Promise<void>;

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
  return statOf(target)?.isFile() && !isSavedTable(target) ? listFiles(files).map(({ path }) => path) : files;
}

/** A file, or standard output without one. The target is checked at once, so that nobody waits for a read to hear of it. */
export async function openDestination(path: string | undefined, { files, options }: Request): Promise<Destination> {
  if (path === undefined || path === '-') return async (chunks) => print(chunks);
  const replace = isOn(options, 'force');
  await checkTarget(path, { replace, sources: sourcesAtRisk(path, files) });
  return async (chunks) => {
    await interruptible((signal) => saveFile(path, chunks, { replace, sources: sourcesAtRisk(path, files), signal }));
    tell(`Saved ${printable(path)}`);
  };
}

/** `--force` is a mistake where nothing is saved. */
export function checkForce({ command, options }: Request): void {
  if (isOn(options, 'force') && options.output === undefined && !isOn(options, 'save')) {
    const others = command === 'trends' ? (['save', 'output'] as const) : (['output'] as const);
    throw new UsageError({ code: 'flagNeedsAnother', name: 'force', others: [...others] });
  }
}
