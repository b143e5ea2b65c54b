import { join } from 'node:path';
import { type CancellationToken, ProposedFeatures, createConnection } from 'vscode-languageserver/node';
import { DataError } from '../errors';
import { collectGarbage } from '../garbage';
import type { Dataset, ReadControl } from '../input/types';
import { wordForEditor } from '../options/labels';
import { saveFile } from '../output/save';
import { type TableChunks, tableChunks } from '../output/write';
import { faultOf, replyOf } from '../protocol/fault';
import {
  type ExportRequest,
  type Outcome,
  PROGRESS_METHOD,
  type ReadProgress,
  type RequestName,
  type ServerRequests,
  methodOf,
} from '../protocol/server-messages';
import type { AnalysisContext } from './analysis/analysis-context';
import { answer } from './requests/answers';
import { signalOf } from './requests/cancellation';
import { sceneOf } from './chart/scene';
import { readShownCandles } from './chart/shown-candles';
import { AnalyzedDocument } from './analysis/document';
import { freeMemorySoon } from './requests/idle-memory';
import { hasLockedFile, isLockError } from './reading/locks';
import { knownDateOf, knownPartOf } from './analysis/known-rows';
import { overviewOf } from './analysis/overview';
import { pathsRead, placeOf } from './reading/source-files';
import { sparkJobOf } from './tables/spark-export';
import { runSteps } from './requests/steps';
import { copyText, shownTable, wholeTable } from './tables/export';
import { knownTimeOf } from './tables/known';
import { TextMarks } from './marks/text-marks';

/** Each report has both webviews draw, on cores that the reading needs. */
const PROGRESS_INTERVAL = 250;

const connection = createConnection(ProposedFeatures.all);
const documents = new Map<string, AnalyzedDocument>();
const marks = new TextMarks(connection);

function handle<Name extends RequestName>(
  name: Name,
  handler: (
    request: ServerRequests[Name][0],
    signal: AbortSignal,
  ) => ServerRequests[Name][1] | Promise<ServerRequests[Name][1]>,
): void {
  connection.onRequest(methodOf(name), (request: ServerRequests[Name][0], token: CancellationToken) =>
    handler(request, signalOf(token)),
  );
}

function documentOf(uri: string): AnalyzedDocument {
  const document = documents.get(uri);
  if (!document) throw new DataError({ code: 'analysisNotReady' });
  return document;
}

function contextOf(uri: string): AnalysisContext {
  const { context } = documentOf(uri);
  if (!context) throw new DataError({ code: 'analysisNotReady' });
  return context;
}

function readControl(uri: string, signal: AbortSignal): ReadControl {
  let next = Date.now() + PROGRESS_INTERVAL;
  const onProgress: ReadControl['onProgress'] = (share, files) => {
    if (Date.now() < next) return;
    next = Date.now() + PROGRESS_INTERVAL;
    void connection.sendNotification(PROGRESS_METHOD, { uri, share, files } satisfies ReadProgress);
  };
  return { signal, workerPath: join(__dirname, 'scan-worker.js'), onProgress };
}

/** To the Output panel. */
function logFallbacks(uri: string, { paths }: Dataset): void {
  for (const fallback of paths?.fallbacks ?? []) connection.console.warn(`${uri}: ${wordForEditor(fallback).text}`);
}

async function chunksOf({ uri, rows, view, format, bom }: ExportRequest, signal: AbortSignal): Promise<TableChunks> {
  const context = view ? knownPartOf(contextOf(uri), view) : contextOf(uri);
  const table = typeof rows === 'string' ? wholeTable(context, rows) : await shownTable(context, rows, signal);
  return tableChunks(table, { format, bom });
}

handle('analyze', async ({ uri, parameters, ...wishes }, signal) => {
  const document = documents.get(uri) ?? new AnalyzedDocument();
  documents.set(uri, document);
  const before = document.context;
  try {
    const context = await document.analyze(parameters, readControl(uri, signal), wishes);
    if (documents.get(uri) === document) marks.show(uri, context);
    if (context.dataset !== before?.dataset) logFallbacks(uri, context.dataset);
    // Other rows move the view, and so ask another question.
    const hasSameRows = context.dataset === before?.dataset && context.shown === before.shown;
    const query = hasSameRows && context.hasValues ? document.lastScene : undefined;
    return {
      ...document.windowChoice,
      applied: context.parameters,
      overview: overviewOf(context),
      goneNames: document.source.goneNames,
      ahead: query && { query, scene: sceneOf(context, query) },
      isLocked: hasLockedFile(context.dataset),
    } satisfies Outcome;
  } catch (error) {
    return { fault: faultOf(error), isLocked: isLockError(error) };
  } finally {
    freeMemorySoon();
  }
});

handle('query', ({ uri, query }, signal) =>
  replyOf(async () => {
    if (query.type === 'scene') {
      documentOf(uri).lastScene = query;
      marks.knowUntil(uri, knownTimeOf(contextOf(uri), query.view));
      await readShownCandles(documentOf(uri).source, contextOf(uri), query.view);
    }
    return answer(contextOf(uri), query, signal);
  }),
);

handle('preview', ({ uri, query }, signal) => replyOf(() => documentOf(uri).previewPage(query, signal)));
handle('poll', ({ uri }) => replyOf(() => documentOf(uri).source.poll()));
handle('changes', ({ uri, query }, signal) =>
  replyOf(() => runSteps(documentOf(uri).changes.page(contextOf(uri), query), signal)),
);
handle('news', ({ uri, lowestPass }) =>
  replyOf(() => runSteps(documentOf(uri).changes.takeNews(contextOf(uri), lowestPass))),
);
handle('markSeen', ({ uri, view }) => replyOf(() => documentOf(uri).changes.markSeen(contextOf(uri), view)));
handle('knownDate', ({ uri, view }) => replyOf(() => knownDateOf(contextOf(uri), view)));
handle('sourceFile', ({ uri, file }) =>
  replyOf(() => {
    const dataset = documentOf(uri).context?.dataset;
    return dataset ? placeOf(dataset, file) : { kind: 'text' as const };
  }),
);
handle('copyRows', ({ uri, range }, signal) => replyOf(() => copyText(contextOf(uri), range, signal)));
handle('sparkJob', (request) => replyOf(() => sparkJobOf(contextOf(request.uri), request)));

handle('tableText', (request, signal) =>
  replyOf(async () => {
    const chunks: Uint8Array[] = [];
    for await (const chunk of await chunksOf(request, signal)) chunks.push(chunk);
    return Buffer.concat(chunks).toString(request.format === 'parquet' ? 'base64' : 'utf8');
  }),
);

handle('save', ({ path, replace, sources, ...request }, signal) =>
  replyOf(async () => {
    const read = pathsRead(contextOf(request.uri).dataset);
    await saveFile(path, await chunksOf(request, signal), { replace, sources: [...sources, ...read], signal });
    return null;
  }),
);

handle('close', ({ uri }) => {
  documents.get(uri)?.close();
  documents.delete(uri);
  marks.remove(uri);
  freeMemorySoon();
  return null;
});

// No text is synchronized: the server reads from disk, or is sent what the user analyzes.
connection.onInitialize(() => ({ capabilities: { hoverProvider: true, inlayHintProvider: true } }));
connection.listen();
process.on('exit', collectGarbage);
