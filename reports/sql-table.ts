type SqlValue = string | number | null | undefined;

export type SqlColumn<Row> = readonly [
  name: string,
  type: "TEXT" | "INTEGER" | "DOUBLE PRECISION",
  value: (row: Row) => SqlValue,
];

/** Old builds of SQLite take no more rows in one statement. */
const ROWS_PER_INSERT = 500;

/** The statements that create a table unless it exists, and add the rows. Only values may hold users' text. */
export function* sqlTable<Row>(
  name: string,
  columns: readonly SqlColumn<Row>[],
  rows: readonly Row[],
  primaryKey?: string,
): Generator<string> {
  const definitions = columns.map(([column, type]) => `${column} ${type}`);
  if (primaryKey) definitions.push(`PRIMARY KEY (${primaryKey})`);
  yield `CREATE TABLE IF NOT EXISTS ${name} (\n  ${definitions.join(",\n  ")}\n);\n`;
  const head = `INSERT INTO ${name} (${columns.map(([column]) => column).join(", ")}) VALUES\n`;
  const tuple = (row: Row): string => `(${columns.map(([, , value]) => sqlLiteral(value(row))).join(", ")})`;
  for (let from = 0; from < rows.length; from += ROWS_PER_INSERT) {
    yield `${head}${rows
      .slice(from, from + ROWS_PER_INSERT)
      .map(tuple)
      .join(",\n")};\n`;
  }
}

/**
 * Standard SQL, in which only the quote is special. Two things cannot be written for both databases, and become
 * U+FFFD: NUL and half a surrogate pair. SQLite's shell drops a carriage return that ends a line, so none does.
 */
export function sqlLiteral(value: SqlValue): string {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "NULL";
  const text = value.toWellFormed().replaceAll("\0", "\ufffd").replaceAll("'", "''");
  return `'${text.replaceAll("\r\n", "\r' || '\n")}'`;
}
