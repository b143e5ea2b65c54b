import { countOf } from '../../../src/messages/text';
import { OPTIONS } from '../../../src/options/catalog';
import { labelOf } from '../../../src/options/labels';
import type { Overview, ReadingSummary } from '../../../src/protocol/overview';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { fillWhenChanged, h, onClick, setChildren } from '../../shared/dom';
import { setParameters } from '../../shared/host';
import { showBeside } from '../../shared/menu';
import { checkbox } from '../../shared/toolkit';
import { Measurements } from './measurements';
import { readingDetails } from './reading-details';

/** The share of the line that the measurements may take. */
const MEASUREMENT_SHARE = 0.45;

function problemText({ skippedFiles, unreadableCount }: ReadingSummary): string {
  const parts = [
    skippedFiles.count > 0 && countOf(skippedFiles.count, 'file'),
    unreadableCount > 0 && countOf(unreadableCount, 'row'),
  ].filter(Boolean);
  return parts.length > 0 ? `${parts.join(', ')} skipped` : '';
}

/** What is analyzed: the series, and the value column unless the measurements name it. */
function subjectOf({ seriesCount, resolved, reading, hasValues }: Overview): string {
  if (seriesCount > 1) return resolved.shown || '(no name)';
  return hasValues && reading.measurements.length < 2 ? (resolved.value ?? '') : '';
}

/** One line that says what was read. Problems, notes and the details open under it. */
export class Header {
  private readonly subject = h('strong');
  private readonly measurements = new Measurements();
  private readonly details = h('div', { class: 'popover details', popover: 'auto' });
  private readonly facts = this.opener('facts muted', 'Show all that was detected');
  private readonly notes = this.opener('notes', 'Show the notes on how the file was read');
  private readonly problems = this.opener('problems', 'Show what could not be read');
  private readonly candles = checkbox(labelOf('candles'), (isOn) => this.setCandles(isOn));
  readonly element = h(
    'header',
    { 'aria-label': 'What was read' },
    ...[this.subject, this.measurements.element, this.facts, this.notes, this.problems, this.candles, this.details],
  );
  private allFacts: string[] = [];
  private uri = '';
  private areCandlesOn = false;

  constructor() {
    this.candles.title = OPTIONS.candles.field?.help ?? '';
    onClick(this.details, ({ target }) => target instanceof HTMLButtonElement && this.details.hidePopover());
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  show({ uri, overview, isBusy, parameters }: SessionState): void {
    this.element.hidden = !overview;
    if (!overview) return;
    const { reading } = overview;
    const { notes } = reading;
    this.uri = uri;
    this.subject.textContent = this.subject.title = subjectOf(overview);
    this.allFacts = reading.facts;
    this.problems.textContent = problemText(reading);
    this.notes.hidden = notes.length === 0;
    setChildren(this.notes, h('b', {}, countOf(notes.length, 'note')), ' ', h('span', {}, notes[0]?.text));
    fillWhenChanged(this.details, [uri, reading], () => readingDetails(uri, reading));
    this.measurements.show(uri, reading, (parameters.value ?? parameters.adjust) === undefined && !isBusy);

    // A switch that is on can always be turned off, even where that is what keeps the file from being read.
    const isAsked = parameters.candles === 'true';
    this.candles.hidden = !reading.candles && !isAsked;
    if (!isBusy) this.candles.checked = this.areCandlesOn = isAsked || reading.candles?.isOn === true;
    this.fit();
  }

  private opener(className: string, title: string): HTMLElement {
    const button = h<HTMLButtonElement>('button', { class: className, type: 'button', title });
    // As the popover's own button, it does not count as a click outside it.
    button.popoverTargetElement = this.details;
    return onClick(button, (event) => {
      if (this.details.matches(':popover-open')) return;
      event.preventDefault();
      showBeside(this.details, button);
    });
  }

  private fit(): void {
    const { element, measurements, facts, allFacts } = this;
    facts.textContent = allFacts.join(' · ');
    measurements.fit(element.clientWidth * MEASUREMENT_SHARE);
    const excess = element.scrollWidth - element.clientWidth;
    if (excess > 0) measurements.fit(measurements.element.offsetWidth - excess);
    // A fact that does not fit is left out, not cut in the middle of a word.
    for (let count = allFacts.length - 1; count > 0 && facts.scrollWidth > facts.clientWidth; count--) {
      facts.textContent = allFacts.slice(0, count).join(' · ');
    }
  }

  private setCandles(isOn: boolean): void {
    if (isOn === this.areCandlesOn) return;
    this.areCandlesOn = isOn;
    setParameters(this.uri, { candles: String(isOn) });
  }
}
