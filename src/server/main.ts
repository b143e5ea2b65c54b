import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type CancellationToken, ProposedFeatures, createConnection } from 'vscode-languageserver/node';
import { DataError } from '../errors';
import { SaveError, saveFile } from '../output/save';
import {
  PROGRESS_METHOD,
  type ReadProgress,
  type RequestName,
  type ServerRequests,
  methodOf,
} from '../protocol/server-messages';
import { answer } from './answers';
import { sceneOf } from './chart/scene';
import { AnalyzedDocument } from './document';
import { faultOf, replyOf } from './faults';
import { overviewOf } from './overview';
import { diagnosticsOf, hoverOf, inlayHintsOf } from './source-marks';
import { sparkJobOf } from './spark-export';
import type { Study } from './study';
import { exportChunks } from './tables/catalog';
import { copyText } from './tables/pages';

const PROGRESS_INTERVAL = 60;
const IDLE_BEFORE_COLLECTING = 500;

const connection = createConnection(ProposedFeatures.all);
const documents = new Map<string, AnalyzedDocument>();

function handle<Name extends RequestName>(
  name: Name,
  handler: (
    request: ServerRequests[Name][0],
    signal: AbortSignal,
  ) => ServerRequests[Name][1] | Promise<ServerRequests[Name][1]>,
): void {
  connection.onRequest(methodOf(name), (request: ServerRequests[Name][0], token: CancellationToken) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    return handler(request, controller.signal);
  });
}

function studyOf(uri: string): Study {
  const study = documents.get(uri)?.study;
  if (!study) throw new DataError('There is no analysis yet. Wait for it, or reload it.');
  return study;
}

let collecting: NodeJS.Timeout | undefined;

/** Series are in shared memory, whose size does not prompt a collection, so an idle server would keep them. */
function freeMemorySoon(): void {
  clearTimeout(collecting);
  collecting = setTimeout(() => {
    setFlagsFromString('--expose-gc');
    (runInNewContext('globalThis.gc') as (() => void) | undefined)?.();
  }, IDLE_BEFORE_COLLECTING).unref();
}

function progressReporter(uri: string): (share: number) => void {
  let next = Date.now() + PROGRESS_INTERVAL;
  return (share) => {
    if (Date.now() < next) return;
    next = Date.now() + PROGRESS_INTERVAL;
    void connection.sendNotification(PROGRESS_METHOD, { uri, share } satisfies ReadProgress);
  };
}

handle('analyze', async ({ uri, source, parameters }, signal) => {
  const document = documents.get(uri) ?? new AnalyzedDocument();
  documents.set(uri, document);
  if (source) document.setSource(source);
  const before = document.study;
  try {
    const control = { signal, workerPath: join(__dirname, 'scan-worker.js'), onProgress: progressReporter(uri) };
    const study = await document.analyze(parameters, control);
    if (study.dataset !== before?.dataset && documents.get(uri) === document) {
      void connection.sendDiagnostics({ uri, diagnostics: diagnosticsOf(study.dataset) });
    }
    void connection.languages.inlayHint.refresh().catch(() => undefined);
    const query = study.shown === before?.shown ? document.lastScene : undefined;
    return { overview: overviewOf(study), ahead: query && { query, scene: sceneOf(study, query) } };
  } catch (error) {
    return { fault: faultOf(error) };
  } finally {
    freeMemorySoon();
  }
});

handle('query', ({ uri, query }) => {
  const document = documents.get(uri);
  if (document && query.type === 'scene') document.lastScene = query;
  return replyOf(() => answer(studyOf(uri), query));
});

handle('copyRows', ({ uri, range }) => replyOf(() => copyText(studyOf(uri), range)));
handle('tableText', ({ uri, table }) => replyOf(() => [...exportChunks(studyOf(uri), table)].join('')));
handle('sparkJob', (request) => replyOf(() => sparkJobOf(studyOf(request.uri), request)));

handle('save', async ({ uri, table, path, replace, source }, signal) => {
  try {
    await saveFile(path, exportChunks(studyOf(uri), table), { replace, source, signal });
    return { isSaved: true };
  } catch (error) {
    return { fault: faultOf(error), reason: error instanceof SaveError ? error.reason : undefined };
  }
});

handle('close', ({ uri }) => {
  documents.delete(uri);
  void connection.sendDiagnostics({ uri, diagnostics: [] });
  void connection.languages.inlayHint.refresh().catch(() => undefined);
  freeMemorySoon();
  return null;
});

connection.languages.inlayHint.on(({ textDocument, range }) => {
  const study = documents.get(textDocument.uri)?.study;
  return study ? inlayHintsOf(study, range) : null;
});

connection.onHover(({ textDocument, position }) => {
  const study = documents.get(textDocument.uri)?.study;
  return study ? hoverOf(study, position.line) : null;
});

// No text is synchronized: the server reads from disk, or is sent what the user analyzes.
connection.onInitialize(() => ({ capabilities: { hoverProvider: true, inlayHintProvider: true } }));
connection.listen();
