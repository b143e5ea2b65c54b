// The text of SQL. Nothing from a user's file reaches the script except through `literal`, `regex` and the names here.
import { formatDuration } from '../time/duration';

export const WIDTH = 120;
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

/** A regular expression as a raw literal. Java reads the escapes. */
export function regex(source: string): string {
  return `r'${escaped(source)}'`;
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

/** A length of time in microseconds, with its name. */
export function duration(micros: number): string {
  return `${bigint(micros)} /* ${micros < 0 ? '-' : ''}${formatDuration(Math.abs(micros))} */`;
}

export function mapOf(entries: readonly [string, number][]): string {
  return `map(${entries.map(([key, value]) => `${literal(key)}, ${value}`).join(', ')})`;
}

export function rowCount(relation: string): string {
  return `(SELECT count(*) FROM ${relation})`;
}

/** Stops the job with a message. */
export function fail(message: string, detail?: string): string {
  return `raise_error(${longLiteral(message)}${detail ? ` || ${detail}` : ''})`;
}

export function comment(text: string, prefix = '-- '): string {
  const lines = text.replace(/[;'"]/g, '').match(/\S.{0,111}(?=\s|$)|\S+/g) ?? [];
  return lines.map((line, index) => `${index === 0 ? prefix : '--'.padEnd(prefix.length)}${line}\n`).join('');
}

export function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}

export function lines(parts: Parts): string {
  return present(parts).join('\n');
}

/** A statement, a column or an argument, below a comment. */
export function explained(why: string, sql: string): string {
  return comment(why) + sql;
}

/** A function with each argument on a line of its own. */
export function call(name: string, parameters: Parts): string {
  return `${name}(\n${indent(present(parameters).join(',\n'))}\n)`;
}

/** A CASE with each WHEN on a line of its own. */
export function cases(branches: Parts): string {
  return `CASE\n${indent(lines(branches))}\nEND`;
}

function fitsLine(text: string): boolean {
  return text.length < WIDTH - 8 && !text.includes('\n');
}

/** A query on one line where it fits. Otherwise each clause has its own, and so has each entry of a long list of columns. */
export function select(columns: Parts, ...clauses: Parts): string {
  const short = `SELECT ${present(columns).join(', ')}`;
  const parts = [fitsLine(short) ? short : `SELECT\n${indent(present(columns).join(',\n'))}`, ...present(clauses)];
  return parts.join(fitsLine(parts.join(' ')) ? ' ' : '\n');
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
  const texts = steps.map(({ name, query, why }) => `${name} AS (\n${indent(why ? explained(why, query) : query)}\n)`);
  return steps.length === 0 ? query : `WITH ${texts.join(', ')}\n${query}`;
}

export function view(name: string, query: string): string {
  return `CREATE OR REPLACE TEMPORARY VIEW ${name} AS\n${query};`;
}

/** A statement with a setting that holds only for it. */
export function withSetting(setting: string, value: string, statement: string): string[] {
  return [`SET ${setting}=${value};`, statement, `RESET ${setting};`];
}

/**
 * A view for each step, under the name that `nameOf` gives it, and the query that reads those. Whatever is cached must
 * be made so: where it has a WITH, Spark does not find it again in a statement that has another, and computes it anew.
 */
export function stepViews(
  { steps, query }: Stepped,
  nameOf: (step: string) => string,
): { statements: string[]; query: string } {
  const names = steps.map(({ name }) => name);
  const renamed = (text: string): string =>
    text.replace(/'[^']*'|`[^`]*`|\bFROM (\w+)/g, (match, name: string) =>
      names.includes(name) ? `FROM ${nameOf(name)}` : match,
    );
  const statements = steps.map(
    ({ name, query, why }) => (why ? comment(why) : '') + view(nameOf(name), renamed(query)),
  );
  return { statements, query: renamed(query) };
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
  const schema = columns.length > 0 ? `\n  (${columns.join(', ')})` : '';
  return `CREATE OR REPLACE TEMPORARY VIEW ${name}${schema}\n  USING ${format} OPTIONS (${entries.join(', ')});`;
}

/** Spark 4 would cache windows in 200 partitions however few they are, and run that many tasks for each later query. */
export const FEW_PARTITIONS = '/*+ REPARTITION(4) */';

/** Makes a folder of the job's own, or empties it. A view of files needs its folder to be there. */
export function emptyFolder(path: string): string {
  return `INSERT OVERWRITE DIRECTORY ${literal(path)} USING parquet SELECT 0 AS nothing LIMIT 0;`;
}

/** Runs a view at once and keeps its rows. Spark would otherwise reuse those of any failed run of the same query. */
export function cacheAfresh(name: string): string {
  return `UNCACHE TABLE ${name};\nCACHE TABLE ${name};`;
}

export function cached(name: string, query: string): string {
  return lines([view(name, query), cacheAfresh(name)]);
}
