// The only module that knows @vscode/webview-ui-toolkit. Upstream is archived; see docs/architecture.md.
import {
  type Checkbox,
  type Dropdown,
  type Panels,
  type TextField,
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodePanels,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { type Attributes, fillWhenChanged, h, onClick } from './dom';

provideVSCodeDesignSystem().register(
  ...[vsCodeButton(), vsCodeCheckbox(), vsCodeDropdown(), vsCodeOption(), vsCodeTextField()],
  ...[vsCodePanels(), vsCodePanelTab(), vsCodePanelView()],
);

export type Option = [value: string, label: string];

export function button(text: string, action: () => void, isPrimary = false): HTMLElement {
  return onClick(h('vscode-button', { appearance: isPrimary ? 'primary' : 'secondary' }, text), action);
}

export type CheckBox = HTMLElement & { checked: boolean };

/** Setting `checked` calls `onChange` too. */
export function checkbox(text: string, onChange: (isChecked: boolean) => void): CheckBox {
  const box = h<Checkbox>('vscode-checkbox', {}, text);
  box.addEventListener('change', () => onChange(box.checked));
  return box;
}

export type TextBox = HTMLElement & { value: string; placeholder: string };

export function textField(label: string, onInput: (text: string) => void, attributes: Attributes = {}): TextBox {
  const field = h<TextField>('vscode-text-field', attributes, label);
  field.addEventListener('input', () => onInput(field.value));
  // The toolkit puts its label on the outer element too, which has no role, so the label would name two things.
  const setOuter = field.setAttribute.bind(field);
  field.setAttribute = (name, value) =>
    name === 'aria-label' ? field.control.setAttribute(name, value) : setOuter(name, value);
  return field;
}

/** Tells a screen reader what a text field is for, or what is wrong with it. */
export function describeField(field: TextBox, description: string, isInvalid: boolean): void {
  const { control } = field as TextField;
  control?.setAttribute('aria-description', description);
  control?.setAttribute('aria-invalid', String(isInvalid));
}

/** A new dropdown selects an option whose value is empty, whichever is marked as selected. So none is. */
const EMPTY = '\0';

/** The toolkit's dropdown loses its place when its options change, so it is made anew whenever they do. */
export class Select {
  readonly element = h('span', { class: 'select' });
  private dropdown?: Dropdown;

  constructor(
    private readonly label: string,
    private readonly onChange: (value: string) => void,
  ) {}

  show(options: Option[], value: string): void {
    const hadFocus = document.activeElement === this.dropdown;
    const before = this.dropdown;
    fillWhenChanged(this.element, options, () => {
      const items = options.map(([own, label]) =>
        h('vscode-option', { value: own || EMPTY, selected: own === value }, label),
      );
      const dropdown = (this.dropdown = h<Dropdown>('vscode-dropdown', { 'aria-label': this.label }, ...items));
      dropdown.addEventListener('change', () => this.onChange(dropdown.value === EMPTY ? '' : dropdown.value));
      return [dropdown];
    });
    if (this.dropdown !== before && hadFocus) requestAnimationFrame(() => this.dropdown?.focus());
    if (this.dropdown === before && before && !before.open) before.value = value || EMPTY;
  }
}

/** Tabs that share one body, which moves to whichever is active. */
export class Tabs {
  readonly element = h('div', { class: 'tabs' });
  private panels?: Panels;

  constructor(
    private readonly label: string,
    private readonly body: HTMLElement,
    private readonly onChange: (value: string) => void,
  ) {}

  show(tabs: Option[], active: string): void {
    const names = tabs.map(([name]) => name);
    fillWhenChanged(this.element, names, () => {
      const panels = (this.panels = h<Panels>(
        'vscode-panels',
        { 'aria-label': this.label, activeid: `tab-${active}` },
        ...names.map((name) => h('vscode-panel-tab', { id: `tab-${name}` })),
        ...names.map((name) => h('vscode-panel-view', { id: `view-${name}` })),
      ));
      panels.addEventListener(
        'change',
        (event) => event.target === panels && this.onChange(panels.activeid.replace('tab-', '')),
      );
      return [panels];
    });
    // A label may change, as a count in it does, while its tab has the focus.
    this.element.querySelectorAll('vscode-panel-tab').forEach((tab, index) => (tab.textContent = tabs[index][1]));
    if (this.panels) this.panels.activeid = `tab-${active}`;
    const view = this.element.querySelector(`#view-${active}`);
    if (this.body.parentElement !== view) view?.append(this.body);
  }
}
