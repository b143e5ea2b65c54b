import * as vscode from 'vscode';
import type { TurnNews } from '../../messages/editor';
import type { Message } from '../../messages/message';
import { plainNotice, showInfo } from '../views/notify';
import type { Session } from './session';

const NAMED_TURNS = 2;

/** The first turns by name, and a count of the rest. */
function turnsMessage(turns: TurnNews[]): Message {
  // Several passes often turn at one point, which is named once.
  const points = new Map<string, TurnNews>();
  for (const turn of turns) {
    const point = JSON.stringify([turn.series, turn.time, turn.isTop]);
    if (!points.has(point)) points.set(point, turn);
  }
  return { code: 'newTurns', turns: [...points.values()].slice(0, NAMED_TURNS), count: points.size };
}

/** @param turns In the order of the Changes tab. */
export async function notifyOfTurns(session: Session, turns: TurnNews[]): Promise<void> {
  if (!(await showInfo(`${session.state.fileName}: ${plainNotice(turnsMessage(turns))}`, 'Show'))) return;
  const [{ series }] = turns;
  if (series !== undefined) session.changeParameters({ shown: series });
  await vscode.commands.executeCommand('trendcalculus.analyze', session.uri);
}
