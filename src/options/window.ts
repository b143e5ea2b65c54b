import { type WindowSpec, describeWindow, tumblingWindow } from '../engine/windows/window-spec';
import { UsageError } from '../errors';
import { parseDuration, parseSpan } from './duration';

export function parseRowCount(text: string, option: 'window' | 'stackWindow', least: number): number {
  const rows = Number(/^(\d+)\s*(?:rows?)?$/i.exec(text.trim())?.[1]);
  if (rows >= least && Number.isSafeInteger(rows)) return rows;
  throw new UsageError({ code: 'notARowCount', text }, option);
}

/** Reads `5`, `15 minutes`, `weekly`, `1 month` or `session 5 minutes`. */
export function parseWindow(text: string): WindowSpec {
  const trimmed = text.trim();
  if (/^[+-]?[\d.]+\s*(rows?)?$/i.test(trimmed)) return { kind: 'rows', rows: parseRowCount(text, 'window', 1) };

  const session = /^session\b(.*)$/is.exec(trimmed);
  if (session) {
    if (!session[1]) throw new UsageError({ code: 'sessionWithoutGap' }, 'window');
    const gap = parseDuration(session[1].trim(), 'window');
    if (gap > 0) return { kind: 'session', gap };
  } else {
    const { micros, months } = parseSpan(text, 'window');
    if (months > 0) return { kind: 'calendar', months };
    if (micros > 0) return tumblingWindow(micros);
  }
  throw new UsageError({ code: 'emptyLength', text }, 'window');
}

export function parseOffset(text: string): number {
  return text.trim() === '0' ? 0 : parseDuration(text, 'offset');
}

/** The window shifted by the offset that the user wrote, if any. */
export function withOffset(window: WindowSpec, text: string | undefined): WindowSpec {
  if (text === undefined) return window;
  const offset = parseOffset(text);
  if (window.kind === 'tumbling') return { ...window, offset };
  throw new UsageError({ code: 'offsetCannotShift', text, window: describeWindow(window) }, 'offset');
}
