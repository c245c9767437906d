// Runs a host's own program, with no way for it to ask a question.
import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { UserError } from "../../../project/user-error.js";
import { terminalText } from "../../../reports/terminal.js";
import { HOSTS, type HostName } from "../../../scripts/hosts/host-list.js";
import { emit } from "../../output.js";
import { SETUPS, type Step } from "./setups.js";

const IS_WINDOWS = process.platform === "win32";
const TIMEOUT_MS = 120_000;
const MAX_QUOTED = 400;

/** Its full path. `otherwise` is a further remedy for a host that is missing. */
export function findProgram(host: HostName, otherwise = ""): string {
  const folders = (process.env["PATH"] ?? "").split(delimiter).filter(Boolean);
  const names = IS_WINDOWS ? [`${host}.exe`, `${host}.cmd`] : [host];
  const found = folders.flatMap((folder) => names.map((name) => resolve(folder, name))).find(isProgram);
  if (found) return found;
  throw new UserError(
    `${HOSTS[host].title} was not found: there is no '${host}' on the PATH`,
    `install it with: npm install --global ${SETUPS[host].npmPackage}${otherwise}`,
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function commandLine(host: HostName, { args }: Step): string {
  return terminalText([host, ...args.map((arg) => (/^[\w@./:\\-]+$/.test(arg) ? arg : `"${arg}"`))].join(" "));
}

/** Says what it ran. `cwd` is a folder of ours, so that no project's settings take part. */
export function runStep(host: HostName, program: string, step: Step, cwd: string): void {
  const options = { cwd, env: { ...process.env, ...SETUPS[host].env }, input: "", timeout: TIMEOUT_MS };
  // Only a shell can start the .cmd files that npm installs.
  const { status, error, stdout, stderr } = program.endsWith(".cmd")
    ? spawnSync([program, ...step.args].map((word) => `"${word}"`).join(" "), { ...options, shell: true })
    : spawnSync(program, step.args, options);
  const said = error?.message ?? stripVTControlCharacters(`${stdout} ${stderr}`).replace(/\s+/g, " ").trim();
  if (status === 0) return emit(`Ran: ${commandLine(host, step)}\n`);
  if (step.isDone?.test(said)) return emit(`Not needed: ${commandLine(host, step)}\n`);
  throw new UserError(
    `'${commandLine(host, step)}' failed (${said.slice(-MAX_QUOTED) || `exit code ${status}`})`,
    `fix that or update ${HOSTS[host].title}, and run this again`,
  );
}
