import type { FoundTime } from '../../../src/protocol/chart';
import { h } from '../../shared/dom';
import { type TextBox, describeField, textField } from '../../shared/toolkit';
import { askOrFault } from '../requests/queries';
import type { Viewport } from '../state/viewport';

const MAX_LENGTH = 100;
const MIN_CHARACTERS = 10;

/** A field for a time, as people type it or as the file spells it. It acts on Enter, or when it is left changed. */
export class TimeField {
  private readonly field: TextBox;
  private readonly fault = h('p', { class: 'fault', role: 'alert', hidden: true });
  readonly element: HTMLElement;
  private isEdited = false;
  /** From the moment that the field is entered until Enter is pressed, nothing but the user writes to it. */
  private isHeld = false;
  private shown?: string;

  /** @param onFound May refuse the time, by returning why. */
  constructor(
    { label, help, placeholder }: { label: string; help: string; placeholder: string },
    private readonly viewport: Viewport,
    private readonly onFound: (found: FoundTime) => string | undefined,
  ) {
    const onInput = (): void => {
      this.isEdited = true;
      this.setFault(undefined);
    };
    this.field = textField(label, onInput, { placeholder, maxlength: MAX_LENGTH, size: MIN_CHARACTERS });
    this.element = h('span', { class: 'time-field', title: help }, this.field, this.fault);
    this.field.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') void this.submit();
      if (key === 'Escape') this.setFault(undefined);
    });
    this.field.addEventListener('focus', () => (this.isHeld = true));
    this.field.addEventListener('blur', () => {
      this.isHeld = false;
      if (this.isEdited) void this.submit();
      else if (this.shown === undefined) this.setFault(undefined);
      else this.show(this.shown);
    });
  }

  /** Shows a time, unless the user is typing another. */
  show(text: string): void {
    this.shown = text;
    if (this.isEdited || this.isHeld) return;
    this.field.value = text;
    this.field.setAttribute('size', String(Math.max(MIN_CHARACTERS, text.length - 2)));
    this.setFault(undefined);
  }

  private setFault(text: string | undefined): void {
    this.fault.hidden = text === undefined;
    this.fault.textContent = text ?? '';
    describeField(this.field, text ?? this.element.title, text !== undefined);
    // Kept within the page, wherever the toolbar's wrapping has put the field.
    const { left } = this.element.getBoundingClientRect();
    if (text) this.fault.style.left = `${Math.min(0, innerWidth - 8 - left - this.fault.offsetWidth)}px`;
  }

  private async submit(): Promise<void> {
    const text = this.field.value.trim();
    this.isEdited = this.isHeld = false;
    if (!text) return;
    const reply = await askOrFault({ type: 'findTime', view: this.viewport.view.value, text });
    if ('fault' in reply) return this.setFault(reply.fault.message);
    this.setFault(reply.value ? this.onFound(reply.value) : `"${text}" is before the first row. Give a later time.`);
  }
}
