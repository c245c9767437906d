import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CONFIG_PATH } from "../../../project/config/schema.js";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { openSqlite, startPostgres, type Database } from "./databases.js";

/** Each would end a string, start a comment, or be a command of one of the two shells, if it were not kept as text. */
const AWKWARD = [
  "a'); DROP TABLE files; --",
  "back\\",
  "back\\'slash",
  'double"quote',
  ":name :'name' $$ $1 ? /* é😀",
  "line\n.quit\n\\q\n;\ngo\n",
  "windows\r\nline",
  "007",
];

describe.each([
  ["SQLite", openSqlite],
  ["PostgreSQL", startPostgres],
])("%s", (_, open) => {
  let database: Database;
  beforeAll(() => void (database = open()));
  afterAll(() => database.close());

  function load(project: ReturnType<typeof projectWith>, id: string) {
    const { stdout, status } = project.run("scan", "--format", "sql", "--run-id", id);
    expect(status).toBe(0);
    database.load(stdout);
    return (query: string) => database.rows(query.replace("THIS_RUN", `run_id = '${id}'`));
  }

  test("holds the values of a known function, and joins a finding to it", () => {
    const rows = load(projectWith({ "a.js": branchy("small", 2) + branchy("large", 12) }), "known");
    expect(rows("SELECT path, language, length, functions, cyclomatic FROM files WHERE THIS_RUN")).toEqual([
      { path: "a.js", language: "javascript", length: 18, functions: 2, cyclomatic: 14 },
    ]);
    const joined = "findings JOIN functions USING (run_id) WHERE function_id = id AND THIS_RUN";
    expect(rows(`SELECT name, rule, value, threshold, cognitive, returns, callees, end_line FROM ${joined}`)).toEqual([
      {
        name: "large",
        rule: "cyclomaticComplexity",
        value: 12,
        threshold: 10,
        cognitive: 11,
        returns: 12,
        callees: 0,
        end_line: 18,
      },
    ]);
  });

  test("gives back any path and name as the text that it was", () => {
    const paths = AWKWARD.map((name) => `${name}.js`);
    const text = `it("'); DROP TABLE functions; -- \\\\", () => {});\nconst o = { "007": () => {} };\n`;
    const rows = load(projectWith(Object.fromEntries(paths.map((path) => [path, text]))), "awkward");
    expect(
      rows("SELECT path FROM files WHERE THIS_RUN")
        .map(({ path }) => path)
        .sort(),
    ).toEqual(paths.toSorted());
    expect(rows("SELECT DISTINCT qualified_name AS name FROM functions WHERE THIS_RUN ORDER BY 1")).toEqual([
      { name: `it("'); DROP TABLE functions; -- \\\\") callback` },
      { name: "o.007" },
    ]);
  });

  test("takes runs with different custom metrics, an empty one, and one of many rows", () => {
    const withMetric = (name: string, per: string) =>
      projectWith({
        [CONFIG_PATH]: JSON.stringify({ customMetrics: { [name]: { pattern: "if", per } } }),
        "a.js": branchy("a", 3),
      });
    const query =
      "SELECT name, function_id, value FROM custom_metrics WHERE THIS_RUN ORDER BY coalesce(function_id, 0)";
    expect(load(withMetric("select", "file"), "first")(query)).toEqual([
      { name: "select", function_id: null, value: 2 },
    ]);
    expect(load(withMetric("ifs", "function"), "second")(query).at(-1)).toEqual({
      name: "ifs",
      function_id: 1,
      value: 2,
    });
    const total = "SELECT count(*) AS total FROM functions WHERE THIS_RUN";
    expect(load(projectWith({ "a.txt": "" }), "empty")(total)).toEqual([{ total: 0 }]);
    expect(load(projectWith({ "a.py": "def f(): pass\n".repeat(1201) }), "many")(total)).toEqual([{ total: 1201 }]);
  });

  test("takes the same scan twice, since each has a new id, and refuses one id twice", () => {
    const project = projectWith({ "twice.js": branchy("a", 12) });
    const scripts = [1, 2].map(() => project.run("scan", "--format", "sql").stdout);
    scripts.forEach(database.load);
    expect(() => database.load(scripts[0]!)).toThrow(/unique/i);
    expect(database.rows("SELECT count(*) AS total FROM findings WHERE path = 'twice.js'")).toEqual([{ total: 2 }]);
  });

  test("answers the query in the manual", () => {
    load(projectWith({ "a.js": branchy("a", 12) + branchy("b", 3) }), "manual");
    const query = /^```sql\n([^]*?);\n```/m.exec(readFileSync("docs/cli.md", "utf8"))![1]!;
    expect(database.rows(query)).toContainEqual({ run_id: "manual", worst: 12 });
  });
});
