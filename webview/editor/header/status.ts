import { countOf, formatCount } from '../../../src/messages/text';
import { OPTIONS } from '../../../src/options/catalog';
import { labelOf } from '../../../src/options/labels';
import type { Fault } from '../../../src/protocol/fault';
import type { Notice, SessionState } from '../../../src/protocol/webview-messages';
import { type Child, fillWhenChanged, h, link, onClick } from '../../shared/dom';
import { runCommand, send, setParameters } from '../../shared/host';
import { Tabs, button } from '../../shared/toolkit';
import { DataView } from '../data/view';

/** The fault to show here. One of a field that is being typed is left to the sidebar: a strip would shake the chart. */
function shownFault({ fault, overview, parameters }: SessionState): Fault | undefined {
  const name = fault?.parameter;
  const isTyped = name !== undefined && parameters[name] !== undefined && !OPTIONS[name].changesReading;
  return overview && isTyped ? undefined : fault;
}

function remedies({ uri, parameters, overview }: SessionState, { fixes, parameter }: Fault): Child[] {
  const buttons = fixes.map(({ label, name, value }) =>
    button(label, () => setParameters(uri, { [name]: value }), true),
  );
  if (!parameter) buttons.push(button('Reload', () => runCommand('reload')));
  else if (parameters[parameter] !== undefined) {
    buttons.push(button(`Reset “${labelOf(parameter)}”`, () => setParameters(uri, { [parameter]: undefined })));
  } else if (fixes.length === 0) {
    buttons.push(button('Show Parameters', () => send({ type: 'show', what: 'controls' })));
  }
  const othersSet = Object.keys(parameters).some((name) => name !== parameter);
  return [...buttons, !overview && othersSet && button('Reset Parameters', () => runCommand('resetParameters'))];
}

function faultMessage(state: SessionState, fault: Fault): HTMLElement {
  const { fileName, overview, parameters } = state;
  const { message, parameter } = fault;
  const field = parameter && parameters[parameter] !== undefined ? `${labelOf(parameter)}: ` : '';
  return h(
    'div',
    { class: 'message warning' },
    !overview && h('h2', {}, `${fileName} could not be analyzed`),
    h('p', {}, field + message, overview && ' The last good analysis is on show.'),
    h('div', { class: 'remedies' }, ...remedies(state, fault)),
  );
}

function noticeMessage({ code, text, isWarning, action }: Notice): HTMLElement {
  const close = (isAccepted: boolean): void => send({ type: 'closeNotice', code, isAccepted });
  const cross = h('button', { class: 'close', type: 'button', 'aria-label': 'Dismiss', title: 'Dismiss' }, '×');
  return h(
    'div',
    { class: `message notice${isWarning ? ' warning' : ''}`, 'data-code': code },
    h('p', {}, text, action && ' ', action && link(action, () => close(true))),
    onClick(cross, () => close(false)),
  );
}

function progressText({ fileName, fileProgress }: SessionState): string {
  const files = fileProgress && `: ${formatCount(fileProgress.done)} of ${countOf(fileProgress.count, 'file')}`;
  return `Reading ${fileName}${files ?? ''}`;
}

/** Progress, faults and notices: a strip above the chart or, until there is a result, the whole page. */
export class Status {
  private readonly bar = h<HTMLProgressElement>('progress', { max: 1, 'aria-label': 'Reading the file' });
  private readonly label = h('span');
  private readonly progress = h(
    'div',
    { class: 'progress' },
    this.label,
    this.bar,
    link('Cancel', () => send({ type: 'cancel' })),
  );
  private readonly messages = h('div', { class: 'messages', role: 'status' });
  readonly element = h('div', { class: 'status whole' }, this.progress, this.messages);
  /** The rows of a refused file, from which its reading can be mended. */
  private refused?: { view: DataView; element: HTMLElement };

  show(state: SessionState): void {
    const { overview, isBusy, progress, fileProgress, notices, parameters } = state;
    const isReading = isBusy && (!overview || progress !== undefined || fileProgress !== undefined);
    this.element.classList.toggle('whole', !overview);
    this.progress.hidden = !isReading;
    this.label.textContent = progressText(state);
    const share = progress ?? (fileProgress && fileProgress.done / fileProgress.count);
    if (share === undefined) this.bar.removeAttribute('value');
    else this.bar.value = share;

    const fault = isReading ? undefined : shownFault(state);
    fillWhenChanged(this.messages, [fault, fault && parameters, notices, !overview], () => [
      fault && faultMessage(state, fault),
      ...notices.map(noticeMessage),
    ]);
    this.showRefusedRows(state);
  }

  private showRefusedRows(state: SessionState): void {
    if (state.overview || state.fault?.code === 'cancelled') {
      this.refused?.element.remove();
      this.refused = undefined;
    } else if (state.fault && !this.refused) {
      const element = h('section', { class: 'refused-rows unknown', 'aria-label': 'Tables' });
      const view = new DataView((hasRows) => element.classList.toggle('unknown', !hasRows));
      const tabs = new Tabs('Tables', view.element, () => undefined);
      element.append(tabs.element);
      this.element.append(element);
      tabs.show([['data', 'Data']], 'data');
      this.refused = { view, element };
    }
    this.refused?.view.show(state);
  }
}
