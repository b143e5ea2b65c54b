import { h } from '../shared/dom';
import { onMessage, send } from '../shared/host';
import { Compare } from './compare/compare';
import { copyPicture, exportPicture } from './chart/export-picture';
import { Header } from './header/header';
import { Model } from './state/model';
import { ask } from './requests/queries';
import { restoreAndRemember } from './state/remember';
import { Status } from './header/status';
import { SuspectsLine } from './header/suspects-line';
import { TablePanel } from './tables/panel';
import { workspaceOf } from './layout/workspace';

const model = new Model(ask);
const header = new Header();
const status = new Status();
const suspects = new SuspectsLine(model);
const compare = new Compare(model);
const tables = new TablePanel(model);
const title = h('h1', { class: 'unseen' });
const workspace = workspaceOf(model, compare, tables.element);
document.body.append(h('main', {}, title, header.element, status.element, suspects.element, workspace));

let fileName: string | undefined;
onMessage('state', ({ state, ahead }) => {
  if (!state) return;
  const { overview } = state;
  if (fileName === undefined) restoreAndRemember(model, state.view);
  fileName = state.fileName;
  title.textContent = `Trends of ${fileName}`;
  header.show(state);
  status.show(state);
  suspects.show(state);
  compare.setSession(state);
  tables.setSession(state);
  workspace.hidden = !overview;
  if (overview && ahead) model.scenes.offer(overview, ahead);
  if (overview) model.viewport.setOverview(overview);
});
onMessage('drawImage', async ({ format }) =>
  send({ type: 'image', data: await exportPicture(model, fileName ?? '', format) }),
);
onMessage('copyImage', async () => send({ type: 'imageCopied', isCopied: await copyPicture(model, fileName ?? '') }));
send({ type: 'ready' });
