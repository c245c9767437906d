import { loadChildProcess } from "../lazy-modules.cjs";

export interface GitOptions {
  input?: string | Uint8Array;
  timeoutMs?: number;
  /** Find the repository from `cwd` alone, even inside a git hook, where GIT_DIR and GIT_INDEX_FILE name one. */
  discover?: boolean;
}

const DEFAULT_TIMEOUT_MS = 60_000;
const REPOSITORY_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX"];

/** Git's output, or `undefined` on any failure: no git, no repository, a timeout, an exit code other than 0. */
export function git(cwd: string, args: readonly string[], options: GitOptions = {}): Promise<Buffer | undefined> {
  return new Promise<Buffer | undefined>((resolve) => {
    const child = loadChildProcess().spawn("git", gitArguments(args), spawnOptions(cwd, options));
    // Not spawn's own timeout: that timer outlives a failed start and keeps the process alive.
    const timer = setTimeout(() => {
      child.kill("SIGKILL");
      child.stdout?.destroy();
    }, options.timeoutMs ?? DEFAULT_TIMEOUT_MS).unref();
    const chunks: Buffer[] = [];
    child.on("error", () => resolve(undefined));
    child.on("close", (code) => {
      clearTimeout(timer);
      resolve(code === 0 ? Buffer.concat(chunks) : undefined);
    });
    child.stdout?.on("data", (chunk: Buffer) => chunks.push(chunk));
    // Git may exit before it has read its input; the exit code tells the outcome.
    child.stdin?.on("error", () => {}).end(options.input);
  }).catch(() => undefined);
}

export function gitSync(cwd: string, args: readonly string[], options: GitOptions = {}): Buffer | undefined {
  try {
    const { status, stdout } = loadChildProcess().spawnSync("git", gitArguments(args), {
      ...spawnOptions(cwd, options),
      input: options.input,
      timeout: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      killSignal: "SIGKILL",
      maxBuffer: Infinity,
    });
    return status === 0 ? stdout : undefined;
  } catch {
    return undefined;
  }
}

/** A repository's fsmonitor setting is a command to run, or a daemon to start. */
function gitArguments(args: readonly string[]): string[] {
  return ["-c", "core.fsmonitor=", "-c", "core.quotePath=false", ...args];
}

interface SpawnOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  stdio: ["pipe" | "ignore", "pipe", "ignore"];
  windowsHide: true;
}

function spawnOptions(cwd: string, { input, discover }: GitOptions): SpawnOptions {
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    GIT_OPTIONAL_LOCKS: "0",
    GIT_TERMINAL_PROMPT: "0",
    GIT_LITERAL_PATHSPECS: "1",
    GIT_GLOB_PATHSPECS: "0",
    GIT_ICASE_PATHSPECS: "0",
  };
  if (discover) for (const name of REPOSITORY_VARIABLES) delete env[name];
  return { cwd, env, stdio: [input === undefined ? "ignore" : "pipe", "pipe", "ignore"], windowsHide: true };
}

/** The lines of git's output (its records, with `-z`); none if git fails. */
export async function gitLines(cwd: string, args: readonly string[]): Promise<string[]> {
  const output = await git(cwd, args, { discover: true });
  return (
    output
      ?.toString()
      .split(args.includes("-z") ? "\0" : "\n")
      .filter(Boolean) ?? []
  );
}
