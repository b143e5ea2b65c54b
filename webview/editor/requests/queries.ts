import type { ChangesPage, ChangesQuery } from '../../../src/protocol/changes';
import type { DataPage, DataQuery } from '../../../src/protocol/data';
import type { Answers, Query } from '../../../src/protocol/queries';
import { type Reply, valueOf } from '../../../src/protocol/fault';
import type { FromWebview } from '../../../src/protocol/webview-messages';
import { onMessage, send } from '../../shared/host';

const waiting = new Map<number, (reply: Reply<unknown>) => void>();
let lastId = 0;

onMessage('answer', ({ id, reply }) => {
  waiting.get(id)?.(reply);
  waiting.delete(id);
});

/** A request that is cancelled is still answered, usually with a fault. */
function request<Value>(message: (id: number) => FromWebview, signal?: AbortSignal): Promise<Reply<Value>> {
  const id = ++lastId;
  signal?.addEventListener('abort', () => waiting.has(id) && send({ type: 'cancelQuery', id }), { once: true });
  return new Promise((resolve) => {
    waiting.set(id, resolve as (reply: Reply<unknown>) => void);
    send(message(id));
  });
}

export function askOrFault<Asked extends Query>(
  query: Asked,
  signal?: AbortSignal,
): Promise<Reply<Answers[Asked['type']]>> {
  return request((id) => ({ type: 'query', id, query }), signal);
}

/** Undefined on a fault. That means that the server has gone, which the session reports and recovers from. */
export async function ask<Asked extends Query>(query: Asked): Promise<Answers[Asked['type']] | undefined> {
  return valueOf(await askOrFault(query));
}

export type Ask = typeof ask;

export function askPreview(query: DataQuery, signal?: AbortSignal): Promise<Reply<DataPage>> {
  return request((id) => ({ type: 'preview', id, query }), signal);
}

export async function askChanges(query: ChangesQuery): Promise<ChangesPage | undefined> {
  return valueOf(await request<ChangesPage>((id) => ({ type: 'changes', id, query })));
}
