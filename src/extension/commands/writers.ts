// The ways to get bytes into a target, on disk or on any other file system that VS Code has.
import * as vscode from 'vscode';
import type { OutputFormat } from '../../options/entries/output';
import { chooseFormat } from '../../output/format';
import { saveFile } from '../../output/save';
import { type Reply, causeOf, faultFrom, replyOf } from '../../protocol/fault';
import type { ExportRequest } from '../../protocol/server-messages';
import { showWarning, withCancel } from '../views/notify';
import type { Session } from '../session/session';
import { setting } from '../storage/settings';
import { fileNameOf, pathsOf, statOf } from '../source/sources';

export type Writer = (target: vscode.Uri, replace: boolean) => Promise<Reply<unknown>>;

async function looksLikeSource(target: vscode.Uri, source: vscode.Uri): Promise<boolean> {
  if (target.toString() === source.toString()) return true;
  const [a, b] = await Promise.all([target, source].map(statOf));
  return a !== undefined && a.ctime === b?.ctime && a.mtime === b.mtime && a.size === b.size;
}

/** Writes through a temporary file and a rename. */
export async function writeBytes(
  bytes: Uint8Array,
  target: vscode.Uri,
  replace: boolean,
  source: vscode.Uri,
): Promise<Reply<unknown>> {
  if (target.scheme === 'file')
    return replyOf(() => saveFile(target.fsPath, [bytes], { replace, sources: pathsOf(source) }));
  const { fs } = vscode.workspace;
  const name = fileNameOf(target);
  if (await looksLikeSource(target, source)) return { fault: faultFrom({ code: 'targetIsSource', path: name }) };
  const temporary = vscode.Uri.joinPath(target, '..', `.${name.slice(0, 40)}.${Date.now().toString(36)}.tmp`);
  try {
    await fs.writeFile(temporary, bytes);
    await fs.rename(temporary, target, { overwrite: replace });
    return { value: null };
  } catch (error) {
    await fs.delete(temporary).then(undefined, () => undefined);
    return { fault: faultFrom({ code: 'targetNotWritten', name, cause: causeOf(error) }) };
  }
}

/**
 * The server writes to disk itself, so that a large table never passes through this process.
 * @param given Without it, the target's ending decides.
 */
export function tableWriter(
  { server, state: { uri }, uri: source }: Session,
  content: Pick<ExportRequest, 'rows' | 'view'>,
  given?: OutputFormat,
): Writer {
  return async (target, replace) => {
    const { format, warning } = chooseFormat(given, target.path);
    if (warning) showWarning(warning);
    const request = { uri, ...content, format, bom: setting('byteOrderMark', source) };
    return withCancel(`Saving ${fileNameOf(target)}`, async (signal) => {
      if (target.scheme === 'file')
        return server.request('save', { ...request, replace, path: target.fsPath, sources: pathsOf(source) }, signal);
      const reply = await server.request('tableText', request, signal);
      if (signal.aborted) return { fault: faultFrom({ code: 'cancelled' }) };
      if ('fault' in reply) return reply;
      return writeBytes(Buffer.from(reply.value, format === 'parquet' ? 'base64' : 'utf8'), target, replace, source);
    });
  };
}
