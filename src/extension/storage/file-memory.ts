import * as v from 'valibot';
import type * as vscode from 'vscode';
import type { ParameterValues } from '../../options/parameters';
import { fromRecord, toRecord } from '../../options/remembered';
import { type RememberedView, rememberedViewSchema } from '../../protocol/webview-messages';

/** Each is followed by the file's URI. The view has a record of its own, so that the parameters' stays at version 1. */
const PARAMETERS = 'parameters:';
const VIEW = 'view:';

export interface Remembered {
  parameters: ParameterValues;
  view: RememberedView;
}

const isEmpty = (record: object): boolean => Object.keys(record).length === 0;

/** Each file's parameters and view, kept across windows and restarts. */
export class FileMemory {
  constructor(private readonly store: vscode.Memento) {}

  recall(uri: string): Remembered {
    return {
      parameters: fromRecord(this.store.get(PARAMETERS + uri)),
      view: v.parse(v.fallback(rememberedViewSchema, {}), this.store.get(VIEW + uri)),
    };
  }

  remember(uri: string, { parameters, view }: Partial<Remembered>): void {
    // The next untitled file of the same name is another file.
    if (uri.startsWith('untitled:')) return;
    if (parameters) void this.store.update(PARAMETERS + uri, isEmpty(parameters) ? undefined : toRecord(parameters));
    if (view) void this.store.update(VIEW + uri, isEmpty(view) ? undefined : view);
  }

  /** Gives a renamed file, or a renamed folder and each file in it, what it had under its old name. */
  move(from: string, to: string): void {
    for (const prefix of [PARAMETERS, VIEW]) {
      const old = prefix + from;
      for (const key of this.store.keys().filter((known) => known === old || known.startsWith(`${old}/`))) {
        void this.store.update(prefix + to + key.slice(old.length), this.store.get(key));
        void this.store.update(key, undefined);
      }
    }
  }
}
