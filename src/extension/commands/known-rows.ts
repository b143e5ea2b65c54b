// Saving while "As known on" hides the later rows.
import * as vscode from 'vscode';
import { valueOf } from '../../protocol/fault';
import type { View } from '../../protocol/view';
import type { Session } from '../session/session';

/** Which rows of the source a whole table is made from. */
export interface Extent {
  /** Absent for all rows. */
  view?: View;
  /** Goes into the suggested name, so that a table of the past does not replace the full one. */
  infix: string;
}

export interface ExtentItem extends vscode.QuickPickItem {
  extent: Extent;
}

export const ALL_ROWS: Extent = { infix: '' };

/** The known rows and all rows, to choose between; none where "As known on" hides nothing. */
export async function extentItems({ server, state, view }: Session): Promise<ExtentItem[]> {
  const date = view?.known !== undefined && valueOf(await server.request('knownDate', { uri: state.uri, view }));
  if (!date) return [];
  const extent = { view, infix: `.${date.replace(/\W+/g, '-')}` };
  return [
    { extent, label: `As known on ${date}`, description: 'the table that the rows up to then gave' },
    { extent: ALL_ROWS, label: 'Whole table', description: `with the rows after ${date}, which are now hidden` },
  ];
}

/** Undefined where the user backs out. */
export async function pickExtent(session: Session | undefined): Promise<Extent | undefined> {
  const items = session ? await extentItems(session) : [];
  if (items.length === 0) return ALL_ROWS;
  return (await vscode.window.showQuickPick(items, { placeHolder: '“As known on” is set. Which rows?' }))?.extent;
}
