const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/**
 * Makes a group of buttons one stop of the Tab key. The arrow keys move within it.
 * @param preferred A selector for the button at which Tab enters.
 * @returns The function to call when its buttons have changed.
 */
export function oneTabStop(group: HTMLElement, preferred: string): () => void {
  const buttons = (): HTMLElement[] => [...group.querySelectorAll<HTMLElement>('button:not([hidden])')];
  const settle = (): void => {
    const all = buttons();
    const stop = group.querySelector(':focus') ?? group.querySelector(preferred) ?? all[0];
    for (const button of all) button.tabIndex = button === stop ? 0 : -1;
  };
  group.addEventListener('focusin', settle);
  group.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const visible = buttons().filter((button) => button.offsetParent);
    visible.at((visible.indexOf(event.target as HTMLElement) + step) % visible.length)?.focus();
  });
  return settle;
}
