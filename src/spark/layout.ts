// The layout of a script: its numbered sections, and the width of its lines.
import { type Parts, WIDTH, present } from './sql';

export interface Section {
  title: string;
  /** Each is a statement, or several that belong together, with any comment. */
  paragraphs: Parts;
}

/** The space at which to break a line: outside quotes, in few brackets, late, and best at a comma or a keyword. */
function breakOf(line: string, from: number): number | undefined {
  let best: { at: number; cost: number } | undefined;
  let depth = 0;
  let quote = '';
  for (let at = from; at < line.length && (at <= WIDTH || !best); at++) {
    const character = line[at];
    if (quote) quote = character === quote ? '' : quote;
    else if ("'`".includes(character)) quote = character;
    else if (line.startsWith('-- ', at)) break;
    else if (line.startsWith(' /* ', at)) at = line.indexOf('*/', at);
    else if ('()'.includes(character)) depth += character === '(' ? 1 : -1;
    else if (character === ' ') {
      const isJoint = /^(,|' '|. (AND|OR|WHEN|THEN|ELSE|FROM|WHERE|UNION|USING|\|\||[+-]) )/.test(line.slice(at - 1));
      const cost = 6 * depth - at + (isJoint ? 0 : 60);
      if (!best || cost < best.cost) best = { at, cost };
    }
  }
  return best?.at;
}

function wrapLine(line: string): string[] {
  const isPattern = /^ *r'/.test(line);
  if (isPattern) return [line];
  const margin = ' '.repeat(line.search(/\S|$/) + 2);
  const lines = [];
  for (let at; line.length > WIDTH && (at = breakOf(line, line.search(/\S/))); line = margin + line.slice(at + 1)) {
    lines.push(line.slice(0, at));
  }
  return [...lines, line];
}

/** The head, a list of the sections, and the sections. */
export function scriptOf(head: string, sections: readonly Section[]): string {
  const titles = sections.map(({ title }, index) => `${index + 1}. ${title}`);
  const contents = titles.map((title) => `--   ${title}`).join('\n');
  const bodies = sections.map(({ paragraphs }, index) =>
    [`-- ==== ${titles[index]} `.padEnd(WIDTH, '='), ...present(paragraphs)].join('\n\n'),
  );
  const lines = [`${head}--\n${contents}`, ...bodies].join('\n\n\n').split('\n');
  return `${lines.flatMap(wrapLine).join('\n')}\n`;
}
