import { join } from "node:path";
import type { ScanResult } from "../../findings/scan-result.js";
import { committed, copies, emptyFolder, newFolder, realJavaScript, type Files } from "./projects.js";
import { atMost, CHECKOUT, CLI, ensure, faster, memory, peakMemory, race, type Contender, type Row } from "./timing.js";

const ESLINT = join(CHECKOUT, "test/external/node_modules/eslint/bin/eslint.js");
const ESLINT_CONFIG =
  'module.exports = [{ linterOptions: { noInlineConfig: true }, rules: { complexity: ["warn", 10] } }];';

function scans(files: Files, format: "text" | "json", cwd: string): { cold: Contender; again: Contender } {
  const count = Object.keys(files).length;
  const check = (stdout: string): void =>
    format === "json"
      ? ensure(
          (JSON.parse(stdout) as ScanResult).files.filter(({ halstead }) => halstead).length === count,
          "files in the JSON",
        )
      : ensure(stdout.replaceAll(",", "").includes(`${count} files`), "files in the table");
  const [coldHome, warmHome] = [newFolder(), newFolder()];
  const scan = { args: [CLI, "scan", "src", "--format", format], cwd, check };
  return {
    cold: { ...scan, env: { CLAUDE_PLUGIN_DATA: coldHome }, prepare: () => emptyFolder(coldHome) },
    again: { ...scan, env: { CLAUDE_PLUGIN_DATA: warmHome } },
  };
}

export function scanRows(): Row[] {
  const real = Object.entries(realJavaScript());
  const [files, tenfold] = [copies(real, real.length, "src/"), copies(real, 10 * real.length, "src/")];
  const cwd = committed(newFolder({ ...files, "eslint.config.cjs": ESLINT_CONFIG }));
  const [text, json] = [scans(files, "text", cwd), scans(files, "json", cwd)];
  const large = scans(tenfold, "json", committed(newFolder(tenfold))).cold;
  const ms = race(9, {
    eslint: {
      args: [ESLINT, "src"],
      cwd,
      check: (stdout) => ensure(/has a complexity of/.test(stdout) && / \(0 errors/.test(stdout), "ESLint's findings"),
    },
    parse: {
      args: [join(CHECKOUT, "tools/bench/parse-only.cjs")],
      cwd,
      check: (stdout) => ensure(Number(stdout) === real.length, "files parsed"),
    },
    text: text.cold,
    textAgain: text.again,
    json: json.cold,
    jsonAgain: json.again,
    large,
  });
  const size = `${(real.reduce((sum, [, source]) => sum + source.length, 0) / 1e6).toFixed(1)} MB`;
  return [
    faster(`cold \`scan\` of ${size} of JavaScript, against ESLint with only \`complexity\``, ms.text, ms.eslint, 5),
    atMost("the same, against parsing alone", ms.text, ms.parse, 1.5),
    faster("the same scan again, against cold", ms.textAgain, ms.text, 5),
    faster("cold `scan --format json` (every metric), against ESLint", ms.json, ms.eslint, 5),
    atMost("the same, against parsing alone", ms.json, ms.parse, 1.5),
    faster("the same scan again, against cold", ms.jsonAgain, ms.json, 5),
    atMost("ten times the files, as JSON", ms.large, ms.json, 11),
    memory("its peak memory", peakMemory(large), 600),
  ];
}
