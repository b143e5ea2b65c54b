import type { CancellationToken } from 'vscode-languageserver';

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  // A cancel that comes while its request waits in line raises no event.
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

/** For the protocol's own requests, whose errors would be logged. */
export async function unlessCancelled<Result>(
  token: CancellationToken,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | null> {
  try {
    return await work(signalOf(token));
  } catch (error) {
    if (token.isCancellationRequested) return null;
    throw error;
  }
}
