// The text of SQL. Nothing from a user's file reaches the script except through `literal`, `regex` and the names here.

const WIDTH = 120;
const LONGEST_PIECE = 95;
/** All that a client acts on before Spark parses (quotes, semicolons, `${`), and all that is not ASCII. */
const UNSAFE = /[^ -~]|[';`]|\$(?=\{)/g;

/** Parts of a statement, of which those that are not text are left out. */
export type Parts = (string | false | undefined)[];

export function present(parts: Parts): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

function escaped(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function literal(text: string): string {
  return `'${escaped(text.replaceAll('\\', '\\\\'))}'`;
}

export function literals(texts: readonly string[]): string {
  return texts.map(literal).join(', ');
}

/** Spark joins literals that stand side by side, so a long one can be wrapped. */
export function longLiteral(text: string): string {
  return (text.match(/.{1,90}(?: |$)|.{1,90}/gs) ?? ['']).map(literal).join(' ');
}

/** A regular expression as raw literals. Java reads the escapes. */
export function regex(source: string): string {
  const pieces = [''];
  for (const [token] of escaped(source).matchAll(/\\u....|\\.|./g)) {
    if (pieces[pieces.length - 1].length > LONGEST_PIECE) pieces.push('');
    pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => `r'${piece}'`).join(' ');
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A column, or a table with its catalog and schema, by any name. */
export function identifier(...parts: string[]): string {
  const quoted = parts.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
  return parts.every((part) => plainName(part) === part) ? quoted : `IDENTIFIER(${literal(quoted)})`;
}

/** What of a name can stand in backticks or in a comment as it is. It may be empty. */
export function plainName(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
  return unaccented.replace(/[^\w ()/%<>-]+|--+/g, '_').replace(/^[ _]+$/, '');
}

export function bigint(number: number): string {
  return `${BigInt(number)}L`;
}

export function mapOf(entries: readonly [string, number][]): string {
  return `map(${entries.map(([key, value]) => `${literal(key)}, ${value}`).join(', ')})`;
}

export function anyRow(query: string): string {
  return `(SELECT count(*) FROM (${query})) > 0`;
}

/** Stops the job with a message. */
export function fail(message: string, detail?: string): string {
  return `raise_error(${longLiteral(message)}${detail ? ` || ${detail}` : ''})`;
}

export function comment(text: string, prefix = '-- '): string {
  const lines = text.replace(/[;'"]/g, '').match(/\S.{0,113}(?=\s|$)|\S+/g) ?? [];
  return lines.map((line, index) => `${index === 0 ? prefix : '--'.padEnd(prefix.length)}${line}\n`).join('');
}

function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}

/** A query on one line where it fits. Otherwise its columns fill lines, and a long one has its own. */
export function select(columns: Parts, ...clauses: Parts): string {
  const lines = ['SELECT'];
  for (const column of present(columns)) {
    const last = lines.length - 1;
    const isFirst = lines[last] === 'SELECT';
    if (!isFirst) lines[last] += ',';
    if (isFirst || (lines[last] + column).length < WIDTH - 6) lines[last] += ` ${column}`;
    else lines.push(indent(column));
  }
  const parts = [lines.join('\n'), ...present(clauses)];
  const tail = parts.slice(1).join(' ');
  if (parts.join(' ').length < WIDTH - 2 && !parts.join('').includes('\n')) return parts.join(' ');
  return (tail.length < WIDTH - 2 && tail !== '' ? [parts[0], tail] : parts).join('\n');
}

/** A named query that later ones read. */
export interface Step {
  name: string;
  query: string;
  why?: string;
}

/** A query, and the steps that it reads. */
export interface Stepped {
  steps: Step[];
  query: string;
}

export function withSteps(steps: readonly Step[], query: string): string {
  const texts = steps.map(
    ({ name, query, why }) => `${name} AS (${why ? ` ${comment(why)}` : '\n'}${indent(query)}\n)`,
  );
  return steps.length === 0 ? query : `WITH ${texts.join(', ')} ${query}`;
}

export function view(name: string, query: string): string {
  return `CREATE OR REPLACE TEMPORARY VIEW ${name} AS ${query};`;
}

/**
 * A view for each step, under the name that `nameOf` gives it, and the query that reads those. Whatever is cached must
 * be made so: where it has a WITH, Spark does not find it again in a statement that has another, and computes it anew.
 */
export function stepViews(
  { steps, query }: Stepped,
  nameOf: (step: string) => string,
): { statements: string[]; views: string[]; query: string } {
  const names = steps.map(({ name }) => name);
  const renamed = (text: string): string =>
    text.replace(/'[^']*'|`[^`]*`|\bFROM (\w+)/g, (match, name: string) =>
      names.includes(name) ? `FROM ${nameOf(name)}` : match,
    );
  const statements = steps.map(
    ({ name, query, why }) => (why ? comment(why) : '') + view(nameOf(name), renamed(query)),
  );
  return { statements, views: names.map(nameOf), query: renamed(query) };
}

/** A view of files. */
export function fileView(
  name: string,
  format: string,
  options: Record<string, string | boolean | undefined>,
  columns: readonly string[] = [],
): string {
  const entries = Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : `${key} ${typeof value === 'string' ? literal(value) : value}`,
  );
  const schema = columns.length > 0 ? ` (${columns.join(', ')})` : '';
  return `CREATE OR REPLACE TEMPORARY VIEW ${name}${schema} USING ${format}\n  OPTIONS (${entries.join(', ')});`;
}

/** Spark 4 would cache windows in 200 partitions however few they are, and run that many tasks for each later query. */
export const FEW_PARTITIONS = '/*+ REPARTITION(4) */';

/** Makes a folder of the job's own, or empties it. A view of files needs its folder to be there. */
export function emptyFolder(path: string): string {
  return `INSERT OVERWRITE DIRECTORY ${literal(path)} USING parquet SELECT 0 AS pass LIMIT 0;`;
}

/** Runs a query at once and keeps its rows. Spark would otherwise reuse those of any failed run of the same query. */
export function cached(name: string, query: string): string {
  return `${view(name, query)}\nUNCACHE TABLE ${name}; CACHE TABLE ${name};`;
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
    else if ('()'.includes(character)) depth += character === '(' ? 1 : -1;
    else if (character === ' ') {
      const isJoint = /^([,;]|' r?'|. (AND|OR|WHEN|THEN|ELSE|FROM|WHERE|UNION|USING|\|\||[+-]) )/.test(
        line.slice(at - 1),
      );
      const cost = 6 * depth - at + (isJoint ? 0 : 60);
      if (!best || cost < best.cost) best = { at, cost };
    }
  }
  return best?.at;
}

function wrapLine(line: string): string[] {
  const margin = ' '.repeat(line.search(/\S|$/) + 2);
  const lines = [];
  for (let at; line.length > WIDTH && (at = breakOf(line, line.search(/\S/))); line = margin + line.slice(at + 1)) {
    lines.push(line.slice(0, at));
  }
  return [...lines, line];
}

/** Wraps long lines. */
export function wrapped(script: string): string {
  return script.split('\n').flatMap(wrapLine).join('\n');
}
