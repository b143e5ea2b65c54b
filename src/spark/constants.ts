import { explained, regex } from './sql';

/**
 * The patterns and lists that reading needs. Each becomes a named column of one view, which Spark replaces by its
 * literal when it plans a query.
 */
export class Constants {
  private readonly bySql = new Map<string, { name: string; meaning: string }>();

  /** Gives the name to use. Two values that ask for one name are told apart by a number. */
  value(name: string, meaning: string, sql: string): string {
    const namesakes = [...this.bySql.values()].filter((each) => each.name.replace(/_\d+$/, '') === name).length;
    const entry = this.bySql.get(sql) ?? { name: namesakes > 0 ? `${name}_${namesakes + 1}` : name, meaning };
    this.bySql.set(sql, entry);
    return entry.name;
  }

  pattern(name: string, meaning: string, source: string): string {
    return this.value(name, meaning, regex(source));
  }

  /** The columns that define those of them that the queries use. */
  columnsFor(queries: readonly string[]): string[] {
    const words = new Set(queries.join(' ').match(/\w+/g));
    return [...this.bySql]
      .filter(([, { name }]) => words.has(name))
      .map(([sql, { name, meaning }]) => explained(meaning, `${sql} AS ${name}`));
  }
}
