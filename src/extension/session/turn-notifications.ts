import * as vscode from 'vscode';
import type { TurnNews } from '../../messages/editor';
import { plainNotice, showInfo } from '../views/notify';
import type { Session } from './session';
import { turnsMessage } from './notices';
import { setting } from '../storage/settings';

/** Raises a notification for the turns that the setting asks to hear of. */
export async function notifyOfTurns(session: Session, turns: TurnNews[]): Promise<void> {
  const lowest = setting('notifyFromPass', session.uri);
  const wanted = turns.filter(({ pass }) => lowest > 0 && pass >= lowest).sort((a, b) => b.pass - a.pass);
  if (wanted.length === 0) return;
  if (!(await showInfo(`${session.state.fileName}: ${plainNotice(turnsMessage(wanted))}`, 'Show'))) return;
  const [{ series }] = wanted;
  if (series !== undefined) session.changeParameters({ shown: series });
  await vscode.commands.executeCommand('trendcalculus.analyze', session.uri);
}
