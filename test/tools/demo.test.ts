import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("the demo prints advice, and a log with an old problem and one that the agent made worse, and changes no fixture", () => {
  const log = execFileSync(process.execPath, ["--import", "tsx", "tools/demo.ts"], { encoding: "utf8", stdio: "pipe" });
  // 1, six `if`s, three `?:`, an `||` and an `&&`; the edit adds an `if`, an `&&` and a `?:`.
  expect(log).toMatch(/Function 'shippingCents' has complexity 15 .*12 → 15/);
  expect(log).toMatch(/^- "shippingCents" .*12 → 15 .*Raised by line 24 \(if, && \+2\), line 25 \(ternary \+1\)/m);
  expect(log).toMatch(/Max nesting depth is 5 .* line 10 in 'best.?_sellers' · \[line 10\]\(\S+\)$/m);
  const [, adviceInReadme] = /```text\n([^]*?)\n```/.exec(readFileSync("README.md", "utf8"))!;
  expect(log.replaceAll("\n", " ")).toContain(adviceInReadme!.replaceAll("\n", " "));
  expect(log).not.toMatch(/cart\.js|stock\.go/);
  expect(readdirSync("fixtures/sample-project").filter((name) => name.startsWith("."))).toEqual([]);
});
