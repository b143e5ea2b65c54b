import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Dataset } from '../../input/types';
import { printable } from '../../messages/text';
import { wordForEditor } from '../../options/labels';
import type { AnalysisContext } from '../analysis/analysis-context';
import { unlessCancelled } from '../requests/cancellation';
import { type Scope, hoverOf, inlayHintsOf } from './hints';
import { diagnosticsOf } from './problems';
import { perObject } from '../analysis/memo';
import { fileIndexOf } from '../reading/source-files';

/** The Problems panel is no place for a whole folder of pictures. */
const MAX_SKIPPED_FILES = 200;
const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** One spelling for a URI, whether VS Code or Node wrote it. */
function canonical(uri: string): string {
  return uri.startsWith('file:') ? pathToFileURL(fileURLToPath(uri)).href : uri;
}

/** The warnings on the files that were read together, by their URIs. */
const warningsOnFiles = perObject((dataset: Dataset): Map<string, Diagnostic[]> => {
  const { files = [], problems, skippedFiles = [] } = dataset;
  const warnings = new Map<string, Diagnostic[]>();
  const add = (path: string, diagnostics: Diagnostic[]): void => {
    if (path === '') return;
    const uri = pathToFileURL(path).href;
    warnings.set(uri, [...(warnings.get(uri) ?? []), ...diagnostics]);
  };
  for (const file of new Set(problems.map((problem) => problem.file ?? 0))) {
    const { path, entry } = files[file];
    const prefix = entry === undefined ? '' : `${printable(entry)}: `;
    add(
      path,
      diagnosticsOf(dataset, file).map((one) => ({ ...one, message: prefix + one.message })),
    );
  }
  for (const { path, reason } of skippedFiles.slice(0, MAX_SKIPPED_FILES)) {
    const { text } = wordForEditor({ code: 'fileSkipped', cause: wordForEditor(reason).text });
    add(path, [{ range: FILE_START, severity: DiagnosticSeverity.Warning, source: 'TrendCalculus', message: text }]);
  }
  return warnings;
});

/** Puts each analysis' problems, hints and hovers on the files that it read. A file's own analysis comes first. */
export class TextMarks {
  private readonly contexts = new Map<string, AnalysisContext>();
  private readonly knownTimes = new Map<string, number | undefined>();
  private warned = new Set<string>();

  constructor(private readonly connection: Connection) {
    connection.languages.inlayHint.on(({ textDocument, range }, token) => {
      const found = this.find(textDocument.uri);
      return found && unlessCancelled(token, (signal) => inlayHintsOf(found.context, range, found, signal));
    });
    connection.onHover(({ textDocument, position }, token) => {
      const found = this.find(textDocument.uri);
      return found && unlessCancelled(token, (signal) => hoverOf(found.context, position.line, found, signal));
    });
  }

  show(uri: string, context: AnalysisContext): void {
    const before = this.contexts.get(uri);
    this.contexts.set(uri, context);
    if (context.dataset !== before?.dataset) this.publishWarnings();
    if (context.series !== before?.series || context.trends !== before.trends) this.refreshHints();
  }

  /** Hides the marks after the time of "As known on"; without one, none. */
  knowUntil(uri: string, time: number | undefined): void {
    if (time === this.knownTimes.get(uri)) return;
    this.knownTimes.set(uri, time);
    this.refreshHints();
  }

  remove(uri: string): void {
    this.knownTimes.delete(uri);
    this.contexts.delete(uri);
    this.publishWarnings();
    this.refreshHints();
  }

  private find(uri: string): ({ context: AnalysisContext } & Scope) | undefined {
    const own = this.contexts.get(uri);
    if (own) return { context: own, knownTime: this.knownTimes.get(uri) };
    for (const [owner, context] of this.contexts) {
      const file = fileIndexOf(context.dataset, uri);
      if (file !== undefined) return { context, file, knownTime: this.knownTimes.get(owner) };
    }
    return undefined;
  }

  private publishWarnings(): void {
    const all = [...this.contexts].map(([uri, { dataset }]) => ({ uri, dataset }));
    const warnings = new Map([
      ...all.flatMap(({ dataset }) => (dataset.files ? [...warningsOnFiles(dataset)] : [])),
      ...all.flatMap(({ uri, dataset }) => (dataset.files ? [] : [[canonical(uri), diagnosticsOf(dataset)] as const])),
    ]);
    for (const uri of new Set([...this.warned, ...warnings.keys()])) {
      void this.connection.sendDiagnostics({ uri, diagnostics: warnings.get(uri) ?? [] });
    }
    this.warned = new Set(warnings.keys());
  }

  private refreshHints(): void {
    void this.connection.languages.inlayHint.refresh().catch(() => undefined);
  }
}
