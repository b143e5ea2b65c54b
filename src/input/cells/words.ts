/** Lower case and without accents. */
export function plain(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower)
    ? lower
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize('NFC')
    : lower;
}

export const MISSING = new Set([
  '',
  'na',
  'n/a',
  '#n/a',
  '#na',
  '<na>',
  'null',
  'nan',
  'none',
  '.',
  '..',
  '...',
  '…',
  ':',
  '?',
  '***',
  '****',
  '*****',
  'n.a.',
  'missing',
  'unknown',
  'unavailable',
  '-',
  '--',
  '–',
  '—',
  '\\n',
]);

const LONGEST_MISSING = Math.max(...[...MISSING].map(({ length }) => length));

/** Eurostat's `: u`, and a fixed-width field full of stars. */
export const MARKED_MISSING = /^(: ?[a-z@]{1,3}|\*{6,})$/i;

export function isMissing(cell: string): boolean {
  return (cell.length <= LONGEST_MISSING && MISSING.has(cell.toLowerCase())) || MARKED_MISSING.test(cell);
}

/** Whether a cell that could not be read was still meant as a time or a number: it is more digits than letters. */
export function looksLikeData(cell: string): boolean {
  const digits = cell.replace(/\D/g, '').length;
  const letters = cell.replace(/[^a-z\u00c0-\uffff]/gi, '').length;
  return digits > letters && /^\W*\d|^\w{3,4}\W+\d+\W+\d+$/.test(cell);
}

/** A comment line, and not one of Excel's `#N/A`, `#DIV/0!` or `#####`. */
export const COMMENT = /^(?!#(N\/?A|#{2,}|[A-Z/0]+[!?])$)(#|\/\/|%( |$))/;

export function isComment(firstCell: string): boolean {
  return COMMENT.test(firstCell);
}

/** Whether most of these data rows start as a comment does, such as `#1001`. */
export function looksCommented(rows: readonly (readonly string[])[]): boolean {
  return 2 * rows.filter(([first = '']) => isComment(first)).length > rows.length;
}

export const TOTALS_LABEL = /^(grand |sub)?(totale?s?|sum(me|a)?|somme|gesamt\w*|average|avg|mean|count|min|max)\b/i;

export function isTotalsLabel(cell: string): boolean {
  return TOTALS_LABEL.test(cell);
}
