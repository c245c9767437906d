import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { parse } from "csv-parse/sync";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles } from "../../project/files/temporary-folder.js";

const ODD_PATH = "=a b|`c`,[d](e)#<i>%é.js";
const ODD_NAME = "@all <b>|``*x*";

/** Since HEAD: a worse finding, a new one with odd names, and a file that does not parse. */
function oddProject() {
  const project = projectWith({ "a.js": branchy("a", 11) });
  const odd = `x = { ${branchy("f", 11).replace("function f", `"${ODD_NAME}"`)}};\n`;
  addFiles(project.root, { "a.js": branchy("a", 12), [ODD_PATH]: odd, "broken.js": "function f( {\n if (\n" });
  return { ...project, name: project.json("check").findings[0].function };
}

test.each(["scan", "check --since HEAD", "check --threshold complexity=off"])(
  "the SARIF of %s fits the OASIS schema",
  (command) => {
    const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false, validateSchema: false }));
    const { id: _id, $schema: _draft, ...rules } = schema;
    const validate = ajv.compile(rules);
    const log = JSON.parse(oddProject().run(...command.split(" "), "-f", "sarif").stdout);
    validate(log);
    expect(validate.errors).toBeNull();
    expect(log.runs[0].invocations[0].toolExecutionNotifications).toHaveLength(1);
    log.runs[0].results.push({ message: { text: "" }, level: "info" });
    expect(validate(log)).toBe(false);
  },
);

test("GitLab's report has the fields that GitLab requires", () => {
  expect(JSON.parse(oddProject().run("scan", "-f", "gitlab").stdout)).toMatchObject(
    [ODD_PATH, "a.js"].map((path) => ({
      description: expect.stringContaining("has complexity"),
      check_name: "cyclomaticComplexity",
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      severity: "major",
      location: { path, lines: { begin: 1 } },
    })),
  );
});

test.each(["scan", "check"])("the CSV of %s reads back", (command) => {
  const { run, name } = oddProject();
  const rows = parse(run(command, "-f", "csv").stdout, { columns: true });
  expect(rows).toContainEqual(expect.objectContaining({ path: `'${ODD_PATH}`, function: name.replace(/^@/, "'@") }));
});

test.each(["scan", "check --since HEAD"])("in the Markdown of %s, names are whole cells of code", (command) => {
  const { run, name } = oddProject();
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const html = markdown.render(run(...command.split(" "), "-f", "markdown").stdout);
  expect(name).toContain(ODD_NAME);
  for (const text of [name, `${ODD_PATH}:1`])
    expect(html).toContain(`<td><code>${markdown.utils.escapeHtml(text)}</code></td>`);
  expect(html).not.toMatch(/<(?:a|b|i|em)\b/);
});
