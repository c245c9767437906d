// `npm run replay`: plays real changes as an agent's turns, and prints how many were advised and blocked, and why.
import { parseArgs } from "node:util";
import { isLengthRule, isRegression } from "../../findings/compare/families.js";
import type { GateFinding } from "../../findings/gate/verdict.js";
import { terminalText } from "../../reports/terminal.js";
import { newFolder } from "../bench/projects.js";
import { historyOf } from "./history.js";
import { playTurn, type Turn } from "./play.js";

const USAGE = `usage: npm run replay -- [--last N] [--messages] [SOURCE...]
  SOURCE      a git repository's path or URL (default: this one), npm:NAME[@RANGE] or deb:NAME
  --last N    how many commits or versions (default: 50)
  --messages  print all that the agent and the user are told`;

/** Why a finding was, or was not, worth an interruption. */
function reasonFor(finding: GateFinding): string | undefined {
  const { rule, severity, before, change, context, significant, excess } = finding;
  if (!isRegression(finding)) return excess && "let pass: code that was split off, moved or merged";
  if (!significant) return `let pass: ${context ? `context ${context}` : "a small step"}`;
  const action = severity === "warning" ? "blocked" : "advised";
  if (isLengthRule(rule)) return `${action}: a long ${rule === "fileLength" ? "file" : "function"}`;
  if (change === "worse") return `${action}: three or more decisions on an old finding`;
  return `${action}: ${before === null ? "a new function over" : "a function that crossed"} a threshold`;
}

function printTurn({ commit, subject, advice, block, notice }: Turn, withMessages: boolean): void {
  const messages = withMessages ? [block ?? advice, notice] : [];
  if (!block && !messages.some(Boolean)) return;
  console.log(`${block ? "blocked" : "advised"} ${commit.slice(0, 8)} ${terminalText(subject)}`);
  const lines = messages.flatMap((message) => message?.split("\n") ?? []);
  for (const line of lines) console.log(`    ${terminalText(line)}`);
}

function printTotals(source: string, turns: readonly Turn[]): void {
  const touching = turns.filter(({ files }) => files > 0);
  const share = (test: (turn: Turn) => unknown): string => {
    const { length } = touching.filter(test);
    return `${length} (${Math.round((100 * length) / Math.max(1, touching.length))}%)`;
  };
  const [advised, blocked] = [share(({ advice }) => advice), share(({ block }) => block)];
  console.log(
    `\n${source}: ${touching.length} of ${turns.length} turns changed code; advised ${advised}, blocked ${blocked}`,
  );
  const reasons = touching.flatMap(({ findings }) => findings.flatMap((finding) => reasonFor(finding) ?? []));
  for (const reason of [...new Set(reasons)].sort()) {
    console.log(`${String(reasons.filter((other) => other === reason).length).padStart(6)} findings ${reason}`);
  }
  console.log();
}

try {
  const { values, positionals } = parseArgs({
    options: { last: { type: "string", default: "50" }, messages: { type: "boolean", default: false } },
    allowPositionals: true,
  });
  if (!/^[1-9]\d*$/.test(values.last)) throw new Error(`--last takes a whole number, not '${values.last}'`);
  for (const source of positionals.length > 0 ? positionals : ["."]) {
    const [{ root, steps }, state] = [historyOf(source, Number(values.last)), newFolder()];
    const turns = steps.map((step) => {
      const turn = playTurn(root, state, step);
      printTurn(turn, values.messages);
      return turn;
    });
    printTotals(source, turns);
  }
} catch (error) {
  console.error(`replay: ${(error as Error).message.trim()}\n${USAGE}`);
  process.exitCode = 2;
}
