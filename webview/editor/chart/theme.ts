const PASS_COLOURS = 6;

export interface Theme {
  background: string;
  text: string;
  muted: string;
  accent: string;
  rising: string;
  falling: string;
  rolling: string;
  pass(number: number): string;
  font: string;
  isHighContrast: boolean;
}

export function colourNumber(pass: number): number {
  return ((pass - 1) % PASS_COLOURS) + 1;
}

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  return {
    background: variable('editor-background'),
    text: variable('editor-foreground'),
    muted: variable('descriptionForeground'),
    accent: variable('focusBorder'),
    rising: variable('trendcalculus-rising'),
    falling: variable('trendcalculus-falling'),
    rolling: variable('trendcalculus-rolling'),
    pass: (number) => variable(`trendcalculus-pass${colourNumber(number)}`),
    font: style.fontFamily,
    isHighContrast: document.body.className.includes('high-contrast'),
  };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['class'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}
