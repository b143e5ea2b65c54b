import type { SessionState } from '../../src/protocol/webview-messages';
import { h, link } from '../shared/dom';
import { onMessage, runCommand, send } from '../shared/host';
import { button } from '../shared/toolkit';
import { FOLD_TITLES, Section } from './section';

const basics = new Section('basics');
const spark = link(
  'Export Spark job…',
  () => runCommand('exportSpark'),
  'Writes a job that runs this analysis on Spark.',
);
const folds = Object.entries(FOLD_TITLES).map(
  ([name, title]) => new Section(name, title, name === 'advanced' && spark),
);
const fileName = h('h1');
const save = button('Save Stacked Output', () => runCommand('saveStacked'), true);
save.title = 'Writes every confirmed turn of every series, with its order, to a file beside the source.';
const reset = link('Reset', () => runCommand('resetParameters'), 'Forgets what was set for this file.');
const exports = h(
  'nav',
  { 'aria-label': 'Exports' },
  link('Export table…', () => runCommand('exportTable'), 'Saves any of the tables as CSV.'),
  link('Export chart…', () => runCommand('exportChart'), 'Saves the chart as a picture.'),
  link('Copy command line', () => runCommand('copyCommandLine'), 'Copies the command that runs this analysis.'),
);
const controls = h(
  'div',
  { hidden: true },
  h('header', {}, fileName, reset),
  basics.element,
  h('div', { class: 'save' }, save),
  ...folds.map(({ element }) => element),
  exports,
);
const welcome = h(
  'div',
  { class: 'welcome', hidden: true },
  h('h1', { class: 'unseen' }, 'TrendCalculus'),
  h(
    'p',
    {},
    'Right-click a data file or a folder and choose Analyze Trends to see its tops and bottoms at every scale.',
  ),
  button('Open Sample', () => runCommand('openSample'), true),
  button('Analyze a File…', () => runCommand('analyze')),
);
document.body.append(h('main', {}, welcome, controls));

function show(state: SessionState | undefined): void {
  welcome.hidden = state !== undefined;
  controls.hidden = state === undefined;
  if (!state) return;
  fileName.textContent = fileName.title = state.fileName;
  reset.hidden = Object.keys(state.parameters).length === 0;
  save.toggleAttribute('disabled', !state.overview?.hasValues);
  exports.hidden = spark.hidden = !state.overview;
  for (const section of [basics, ...folds]) section.show(state);
}

onMessage('state', ({ state }) => show(state));
send({ type: 'ready' });
