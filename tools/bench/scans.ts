import { join } from "node:path";
import { committed, copies, emptyFolder, newFolder, realJavaScript, type Files } from "./projects.js";
import { atMost, CHECKOUT, CLI, ensure, faster, memory, peakMemory, race, type Contender, type Row } from "./timing.js";

const ESLINT = join(CHECKOUT, "test/external/node_modules/eslint/bin/eslint.js");
const ESLINT_CONFIG =
  'module.exports = [{ linterOptions: { noInlineConfig: true }, rules: { complexity: ["warn", 10] } }];';

/** One command with an empty cache, and with the cache that it left. */
function coldAndAgain(args: string[], cwd: string, check: Contender["check"]): { cold: Contender; again: Contender } {
  const [coldHome, warmHome] = [newFolder(), newFolder()];
  const command = { args: [CLI, ...args], cwd, check };
  return {
    cold: { ...command, env: { CLAUDE_PLUGIN_DATA: coldHome }, prepare: () => emptyFolder(coldHome) },
    again: { ...command, env: { CLAUDE_PLUGIN_DATA: warmHome } },
  };
}

function scans(files: Files, cwd: string): { cold: Contender; again: Contender } {
  const total = `${Object.keys(files).length} files`;
  return coldAndAgain(["scan", "src"], cwd, (stdout) => ensure(stdout.replaceAll(",", "").includes(total), total));
}

export function scanRows(): Row[] {
  const real = Object.entries(realJavaScript());
  const [files, tenfold] = [copies(real, real.length, "src/"), copies(real, 10 * real.length, "src/")];
  const cwd = committed(newFolder({ ...files, "eslint.config.cjs": ESLINT_CONFIG }));
  const large = scans(tenfold, committed(newFolder(tenfold))).cold;
  const ms = race(9, {
    eslint: {
      args: [ESLINT, "src"],
      cwd,
      check: (stdout) => ensure(/has a complexity of/.test(stdout) && / \(0 errors/.test(stdout), "ESLint's findings"),
    },
    ...scans(files, cwd),
    large,
    clones: coldAndAgain(["clones", "src"], cwd, (stdout) => ensure(/\.js:\d+/.test(stdout), "clones")).again,
    html: coldAndAgain(["scan", "src", "--format", "html"], cwd, (stdout) =>
      ensure(stdout.includes("report-data"), "the report"),
    ).again,
  });
  const size = `${(real.reduce((sum, [, source]) => sum + source.length, 0) / 1e6).toFixed(1)} MB`;
  return [
    faster(`cold \`scan\` of ${size} of JavaScript, against ESLint with only \`complexity\``, ms.cold, ms.eslint, 4),
    faster("the same scan again, against cold", ms.again, ms.cold, 4),
    atMost("`clones` again, against a cold `scan`", ms.clones, ms.cold, 0.5),
    atMost("`scan --format html` again, against a cold `scan`", ms.html, ms.cold, 3),
    atMost("a cold `scan` of ten times the files", ms.large, ms.cold, 11),
    memory("its peak memory", peakMemory(large), 600),
  ];
}
