import { rgb } from 'd3';

const LEAST_QUIET = 102;
const PASS_COLOURS = 8;
/** The colours of the first passes are theirs alone, so that no long trend looks like the shortest. */
const OWN_COLOURS = 2;

export interface Theme {
  background: string;
  text: string;
  muted: string;
  accent: string;
  warning: string;
  rising: string;
  falling: string;
  rolling: string;
  pass(number: number): string;
  font: string;
  isHighContrast: boolean;
}

/** The name of a pass's theme colour. */
export function passColour(pass: number): string {
  const number =
    pass <= OWN_COLOURS ? pass : OWN_COLOURS + 1 + ((pass - OWN_COLOURS - 1) % (PASS_COLOURS - OWN_COLOURS));
  return `trendcalculus-pass${number}`;
}

/** As `--muted` in base.css. */
function quiet(colour: string): string {
  const { r, g, b, opacity } = rgb(colour);
  const [red, green, blue] = [r, g, b].map((channel) => Math.max(channel, LEAST_QUIET));
  return rgb(red, green, blue, opacity).formatRgb();
}

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  const isLight = document.body.classList.contains('vscode-light');
  return {
    background: variable('editor-background'),
    text: variable('editor-foreground'),
    muted: isLight ? quiet(variable('descriptionForeground')) : variable('descriptionForeground'),
    accent: variable('focusBorder'),
    warning: variable('editorWarning-foreground'),
    rising: variable('trendcalculus-rising'),
    falling: variable('trendcalculus-falling'),
    rolling: variable('trendcalculus-rolling'),
    pass: (number) => variable(passColour(number)),
    font: style.fontFamily,
    isHighContrast: document.body.className.includes('high-contrast'),
  };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['class'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}
