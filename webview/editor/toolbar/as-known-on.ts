import { effect } from '@preact/signals-core';
import { h } from '../../shared/dom';
import type { Model } from '../state/model';
import { toggleChip } from './controls';
import { TimeField } from './time-field';

/** Where the date starts, as a share of the view. */
const FIRST_PLACE = 0.7;

/** The switch that hides the future, and the field for its date. */
export function asKnownOn({ viewport, scenes }: Model): HTMLElement {
  const isOn = (): boolean => viewport.view.value.known !== undefined;
  const toggle = (): void => {
    const [from, to] = viewport.range.value;
    viewport.setKnown(isOn() ? undefined : from + FIRST_PLACE * (to - from));
  };
  const words = {
    label: 'Known date',
    placeholder: 'Date',
    help: 'Type a time, such as 2008-09-15 or Sep 2008, and press Enter. Or drag the line in the chart.',
  };
  const field = new TimeField(words, viewport, ({ span: [, end], time }) => {
    viewport.setKnown(end, time);
    viewport.reveal([end, end]);
    return undefined;
  });
  effect(() => {
    field.element.hidden = !isOn();
    field.show(scenes.scene?.knownLabel ?? '');
  });
  const help = 'Hide everything after a date, to see the chart, the trends and the tables as they were then';
  return h('span', { class: 'as-known' }, toggleChip('As known on', help, isOn, toggle), field.element);
}
