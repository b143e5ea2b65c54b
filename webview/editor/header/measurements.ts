import type { ReadingSummary } from '../../../src/protocol/overview';
import { keyList } from '../../shared/columns';
import { fillWhenChanged, h, onClick } from '../../shared/dom';
import { setParameters } from '../../shared/host';
import { type MenuItem, openMenu } from '../../shared/menu';
import { oneTabStop } from '../../shared/tab-stop';

type Measurement = ReadingSummary['measurements'][number];

const MAX_COMPARED = 4;

/** The file's measurements, each one click away. Those that find no room go into a menu. */
export class Measurements {
  readonly element = h('div', { class: 'measurements', role: 'group', 'aria-label': 'Value column' });
  private readonly more = h('button', { class: 'chip', type: 'button', 'aria-haspopup': 'menu' }, '…');
  private readonly settleTabStop = oneTabStop(this.element, '[aria-pressed="true"]');
  private chips: HTMLElement[] = [];
  private uri = '';
  private reading?: ReadingSummary;
  private detected?: string;

  constructor() {
    this.more.title = this.more.ariaLabel = 'More measurements, and Compare';
    onClick(this.more, () => openMenu(this.more, 'Measurements', this.menuItems()));
  }

  private get measurements(): Measurement[] {
    return this.reading?.measurements ?? [];
  }

  /** @param isDetected Whether the user has named no value. */
  show(uri: string, reading: ReadingSummary, isDetected: boolean): void {
    [this.uri, this.reading] = [uri, reading];
    const { measurements } = this;
    if (isDetected) this.detected = measurements.find(({ isChosen }) => isChosen)?.key;
    this.element.hidden = measurements.length < 2;
    fillWhenChanged(
      this.element,
      measurements.map(({ key }) => key),
      () => [...(this.chips = measurements.map((measurement) => this.chip(measurement))), this.more],
    );
    measurements.forEach(({ isChosen }, index) => (this.chips[index].ariaPressed = String(isChosen)));
    this.settleTabStop();
  }

  /** Hides chips from the right until the rest fit, but never the chosen one. */
  fit(width: number): void {
    for (const chip of this.chips) chip.hidden = false;
    for (const chip of this.chips.toReversed()) {
      if (this.element.offsetWidth <= width) break;
      chip.hidden = chip.ariaPressed !== 'true';
    }
  }

  private chip(measurement: Measurement): HTMLElement {
    const chip = h('button', { class: 'chip', type: 'button', title: `Analyze ${measurement.name}` }, measurement.name);
    return onClick(chip, () => chip.ariaPressed !== 'true' && this.choose(measurement.key));
  }

  /** With highs and lows on, another value would leave the turns where they are. Adjusting would replace the close. */
  private choose(key: string): void {
    // Going back to the detected column lets each file of a folder have its own again.
    const changes = { value: key === this.detected ? undefined : key, adjust: undefined };
    setParameters(this.uri, this.reading?.candles?.isOn ? { ...changes, candles: 'false' } : changes);
  }

  private menuItems(): MenuItem[] {
    const { measurements } = this;
    const hidden = measurements.filter((_, index) => this.chips[index].hidden);
    const chosenFirst = measurements.toSorted((a, b) => Number(b.isChosen) - Number(a.isChosen));
    const compare = (): void => {
      this.choose(keyList(chosenFirst.slice(0, MAX_COMPARED)));
      window.dispatchEvent(new Event('compare-series'));
    };
    return [
      ...hidden.map(({ name, key }) => ({ label: name, action: () => this.choose(key) })),
      { label: 'Compare measurements', action: compare },
    ];
  }
}
