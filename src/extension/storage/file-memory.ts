import * as v from 'valibot';
import type * as vscode from 'vscode';
import type { ParameterValues } from '../../options/parameters';
import { fromRecord, toRecord } from '../../options/remembered';
import { type Seen, seenSchema } from '../../protocol/changes';
import { type RememberedView, rememberedViewSchema } from '../../protocol/webview-messages';

/** Each is followed by the file's URI. The view has a record of its own, so that the parameters' stays at version 1. */
const PARAMETERS = 'parameters:';
const VIEW = 'view:';
const SEEN = 'seen:';

/** A change to it needs a new version, and a migration from this one. */
const seenRecordSchema = v.object({ version: v.literal(1), seen: seenSchema });

export interface Remembered {
  parameters: ParameterValues;
  view: RememberedView;
  seen?: Seen;
}

const isEmpty = (record: object): boolean => Object.keys(record).length === 0;

/** Each file's parameters, its view and what was seen of it, kept across windows and restarts. */
export class FileMemory {
  constructor(private readonly store: vscode.Memento) {}

  recall(uri: string): Remembered {
    const record = this.store.get(SEEN + uri);
    return {
      parameters: fromRecord(this.store.get(PARAMETERS + uri)),
      view: v.parse(v.fallback(rememberedViewSchema, {}), this.store.get(VIEW + uri)),
      seen: v.is(seenRecordSchema, record) ? record.seen : undefined,
    };
  }

  remember(uri: string, { parameters, view, seen }: Partial<Remembered>): void {
    // The next untitled file of the same name is another file.
    if (uri.startsWith('untitled:')) return;
    if (parameters) void this.store.update(PARAMETERS + uri, isEmpty(parameters) ? undefined : toRecord(parameters));
    if (view) void this.store.update(VIEW + uri, isEmpty(view) ? undefined : view);
    if (seen) void this.store.update(SEEN + uri, { version: 1, seen });
  }

  /** Gives a renamed file, or a renamed folder and each file in it, what it had under its old name. */
  move(from: string, to: string): void {
    for (const prefix of [PARAMETERS, VIEW, SEEN]) {
      const old = prefix + from;
      for (const key of this.store.keys().filter((known) => known === old || known.startsWith(`${old}/`))) {
        void this.store.update(prefix + to + key.slice(old.length), this.store.get(key));
        void this.store.update(key, undefined);
      }
    }
  }
}
