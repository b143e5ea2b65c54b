/** Excel's own limit for a cell. */
const MAX_CELL_LENGTH = 32_767;

/** Gathers the text of a cell or a shared string: its value or its runs, less formulas and phonetic guides. */
export class CellText {
  private text = '';
  private isWanted = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isWanted = name === 'v' || (name === 't' && !this.isPhonetic);
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isWanted = false;
  }

  add(text: string): void {
    if (this.isWanted && this.text.length < MAX_CELL_LENGTH) this.text += text.slice(0, MAX_CELL_LENGTH);
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

/** Control characters are stored as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
