import { countOf, formatCount } from '../../../src/messages/text';
import { readingKey } from '../../../src/options/parameters';
import type { DataColumn, DataPage, DataRow } from '../../../src/protocol/data';
import type { View } from '../../../src/protocol/view';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { type Child, fillWhenChanged, h, link, onClick } from '../../shared/dom';
import { send, setParameters } from '../../shared/host';
import { openMenu } from '../../shared/menu';
import { checkbox } from '../../shared/toolkit';
import { askPreview } from '../requests/queries';
import { DataGrid, FATE_NAMES } from './grid';
import { onDataRequest } from './request';
import { roleChanges } from './roles';

function captionOf({ hiddenColumnCount }: DataPage): string {
  return [
    'Click a heading to change its role.',
    hiddenColumnCount > 0 && `${countOf(hiddenColumnCount, 'more column')} not shown.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The Data tab: every line of the source, and what was made of it. */
export class DataView {
  private readonly grid = new DataGrid({
    page: (start, count) => this.fetchPage(start, count),
    onHeading: (column, button) => this.offerRoles(column, button),
    onSelect: (row) => this.showSelected(row),
    onOpen: (row) => this.showSource(row),
  });
  private readonly skippedBox = checkbox('Only skipped', (isOn) => this.listSkipped(isOn));
  private readonly files = h('span', { class: 'files' });
  private readonly caption = h('span', { class: 'caption muted' });
  private readonly count = h('span', { class: 'count muted', role: 'status' });
  private readonly sourceLink = link('Show in source', () => this.selected && this.showSource(this.selected));
  private readonly empty = h('p', { class: 'empty muted', hidden: true });
  readonly element = h(
    'div',
    { class: 'table data' },
    h(
      'div',
      { class: 'bar' },
      this.files,
      this.skippedBox,
      this.caption,
      h('div', { class: 'actions' }, this.count, this.sourceLink),
    ),
    this.empty,
    this.grid.element,
  );
  private state?: SessionState;
  private view?: View;
  private page?: DataPage;
  private selected?: DataRow;
  private onlySkipped = false;
  /** The file that the user has turned to, until another series comes on show. */
  private file?: number;
  /** Changes whenever the rows may have. */
  private key?: string;

  /** @param onPage Told whether the source has rows to show. */
  constructor(private readonly onPage?: (hasRows: boolean) => void) {
    this.skippedBox.title = 'Lists only the lines that are missing a value, unreadable or passed over.';
    this.sourceLink.hidden = true;
    onDataRequest(({ onlySkipped, file }) => {
      this.skippedBox.checked = onlySkipped;
      this.showFile(file);
    });
  }

  show(state: SessionState): void {
    if (state.overview?.resolved.shown !== this.state?.overview?.resolved.shown) this.file = undefined;
    this.state = state;
    const key = JSON.stringify([state.overview?.pointsRevision, readingKey(state.parameters), state.fault?.message]);
    if (state.isBusy) this.key = state.overview && this.key;
    else if (key !== this.key) {
      this.key = key;
      this.grid.refresh();
    }
  }

  setView(view: View): void {
    const isOtherDate = view.known !== this.view?.known;
    this.view = view;
    if (isOtherDate) this.grid.refresh();
  }

  private listSkipped(onlySkipped: boolean): void {
    this.onlySkipped = onlySkipped;
    // Back in the whole list, the selected line stands among its neighbours.
    this.grid.restart(!onlySkipped && this.selected ? this.selected.line - 1 : undefined);
  }

  private showFile(file: number | undefined): void {
    this.file = file;
    this.grid.restart();
  }

  private fileStepper({ index, count, name }: NonNullable<DataPage['file']>): Child[] {
    const step = (sign: string, label: string, by: number): Child =>
      count > 1 &&
      onClick(h('button', { class: 'chip', type: 'button', 'aria-label': label, title: label }, sign), () =>
        this.showFile((index + by + count) % count),
      );
    return [step('‹', 'Previous file', -1), step('›', 'Next file', 1), h('b', {}, name)];
  }

  private async fetchPage(start: number, count: number): Promise<DataPage | undefined> {
    const reply = await askPreview({ onlySkipped: this.onlySkipped, file: this.file, view: this.view, start, count });
    const page = (this.page = 'value' in reply ? reply.value : undefined);
    this.skippedBox.hidden = !page;
    fillWhenChanged(this.files, [page?.file], () => (page?.file ? this.fileStepper(page.file) : []));
    this.count.textContent = page ? countOf(page.rowCount, 'line') : '';
    this.empty.hidden = Boolean(page?.rowCount);
    this.empty.textContent = 'fault' in reply ? reply.fault.message : 'No line was skipped.';
    this.onPage?.(Boolean(page?.lineCount));
    return page;
  }

  private showSelected(row: DataRow | undefined): void {
    this.selected = row;
    this.sourceLink.hidden = !row || !this.page?.isText;
    const reason = row?.reason && `Line ${formatCount(row.line)}, ${FATE_NAMES[row.fate]}: ${row.reason}`;
    this.caption.textContent = this.caption.title = reason ?? (this.page ? captionOf(this.page) : '');
  }

  private showSource({ line }: DataRow): void {
    send({ type: 'showSource', line, file: this.page?.file?.index });
  }

  private offerRoles(column: DataColumn, button: HTMLElement): void {
    if (!this.state || !this.page) return;
    const { uri, parameters: given } = this.state;
    const items = roleChanges(column, this.page.columns, given).map(({ label, parameters }) => ({
      label,
      action: () => setParameters(uri, parameters),
    }));
    openMenu(button, `Role of ${column.name}`, items);
  }
}
