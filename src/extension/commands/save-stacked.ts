import type * as vscode from 'vscode';
import { countOf } from '../../messages/text';
import { showError, showInfo, withCancel } from '../views/notify';
import { fileNameOf, statOf } from '../source/sources';
import { type Command, type CommandContext, activeFile, anySession, givenFiles, refusalOf } from './context';
import { type Extent, pickExtent } from './known-rows';
import { type Output, besideSource, confirmReplace, saveAs, saveTo } from './saving';
import { type Writer, tableWriter } from './writers';

const TABLE_FILE = /\.((csv|tsv|tab|dat)(\.gz)?|parquet|xlsx?|zip)$/i;

interface Place {
  output: Output;
  target: vscode.Uri;
}

/** Writes what a file's editor shows or, where it has none, what it would show. */
function stackedWriter({ sessions }: CommandContext, source: vscode.Uri, { view }: Extent): Writer {
  return async (target, replace) => {
    const { session, dispose } = sessions.lease(source);
    try {
      if (session.state.isBusy) {
        await withCancel(`Analyzing ${fileNameOf(source)}`, (signal) => {
          signal.addEventListener('abort', () => session.analysis.cancel());
          return session.analysis.settled();
        });
        if (session.state.fault?.code === 'cancelled') return { fault: session.state.fault };
      }
      const refusal = refusalOf(session);
      if (refusal) return { fault: { ...refusal, message: `${fileNameOf(source)}: ${refusal.message}` } };
      return await tableWriter(session, { rows: 'stacked', view }, 'csv')(target, replace);
    } finally {
      dispose();
    }
  };
}

async function saveBeside(context: CommandContext, places: Place[]): Promise<void> {
  const taken = await Promise.all(places.map(({ target }) => statOf(target)));
  const inTheWay = places.filter((_, index) => taken[index]).map(({ target }) => target);
  if (inTheWay.length > 0 && !(await confirmReplace(inTheWay))) return;
  const isQuiet = places.length > 1;
  let savedCount = 0;
  for (const [index, { output, target }] of places.entries()) {
    if (await saveTo(context, output, target, { replace: taken[index] !== undefined, isQuiet })) savedCount++;
  }
  if (isQuiet && savedCount > 0) void showInfo(`Saved ${countOf(savedCount, 'stacked file')} beside their sources.`);
}

function filesToSave(context: CommandContext, first: unknown, second: unknown): vscode.Uri[] {
  const given = givenFiles(first, second);
  if (given.length > 0) return given;
  const active = activeFile();
  if (active && TABLE_FILE.test(active.path) && !context.sessions.active) return [active];
  const session = anySession(context, undefined);
  return session ? [session.uri] : [];
}

export const saveStacked: Command = async (context, first, second) => {
  const files = filesToSave(context, first, second);
  const places: Place[] = [];
  const homeless: Output[] = [];
  for (const source of files) {
    const extent = await pickExtent(context.sessions.find(source.toString()));
    if (!extent) return;
    const output = { source, ending: `${extent.infix}.stacked.csv`, write: stackedWriter(context, source, extent) };
    const target = await besideSource(context, output);
    if (target) places.push({ output, target });
    else homeless.push(output);
  }
  const sources = new Set(files.map(String));
  const clash = places.find(({ target }) => sources.has(target.toString()));
  if (clash) return void showError({ code: 'targetAmongSources', name: fileNameOf(clash.target) });
  await saveBeside(context, places);
  for (const output of homeless) await saveAs(context, output);
};
