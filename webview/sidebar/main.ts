import type { SessionState } from '../../src/protocol/webview-messages';
import { h, link } from '../shared/dom';
import { host, onMessage, runCommand, send } from '../shared/host';
import { button } from '../shared/toolkit';
import { Field } from './fields';
import { SECTIONS, type SectionSpec } from './sections';

const openTitles = new Set((host.getState() as string[] | undefined) ?? []);
const fields: Field[] = [];
const changeMarks: { mark: HTMLElement; own: Field[] }[] = [];

function section({ title, fields: specs }: SectionSpec): HTMLElement {
  const own = specs.map((spec) => new Field(spec));
  fields.push(...own);
  // The fault of a half-width field takes the whole width, under its row.
  const cells = own.flatMap((field, index) => {
    const halvesBefore = own.slice(0, index).filter(({ spec }) => spec.isHalfWidth).length;
    if (!field.spec.isHalfWidth) return [field.element];
    return halvesBefore % 2 === 0 ? [field.element] : [field.element, own[index - 1].fault, field.fault];
  });
  const grid = h('div', { class: 'fields' }, ...cells);
  if (!title) return grid;
  const mark = h('span', { class: 'muted changed' });
  changeMarks.push({ mark, own });
  const details = h<HTMLDetailsElement>(
    'details',
    { open: openTitles.has(title) },
    h('summary', {}, title, mark),
    grid,
  );
  details.addEventListener('toggle', () => {
    openTitles[details.open ? 'add' : 'delete'](title);
    host.setState([...openTitles]);
  });
  return details;
}

const [basics, ...folds] = SECTIONS.map(section);
const fileName = h('h1');
const save = button('Save Stacked Output', () => runCommand('saveStacked'), true);
const reset = link('Reset', () => runCommand('resetParameters'));
const exports = h(
  'nav',
  { 'aria-label': 'Exports' },
  link('Export table…', () => runCommand('exportTable')),
  link('Export chart…', () => runCommand('exportChart')),
  link('Export Spark job…', () => runCommand('exportSpark')),
  link('Copy command line', () => runCommand('copyCommandLine')),
);
const controls = h(
  'div',
  { hidden: true },
  h('header', {}, fileName, reset),
  basics,
  h('div', { class: 'save' }, save),
  ...folds,
  exports,
);
const welcome = h(
  'div',
  { class: 'welcome', hidden: true },
  h('h1', { class: 'unseen' }, 'TrendCalculus'),
  h('p', {}, 'Right-click a CSV file and choose Analyze Trends to see its tops and bottoms at every scale.'),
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
  exports.hidden = !state.overview;
  for (const field of fields) field.show(state);
  for (const { mark, own } of changeMarks) {
    const count = own.filter(({ spec }) => state.parameters[spec.name] !== undefined).length;
    mark.textContent = count > 0 ? `${count} set` : '';
  }
}

onMessage('state', ({ state }) => show(state));
send({ type: 'ready' });
