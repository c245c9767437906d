// Real databases, through their own shells. They need Debian's `sqlite3` and `postgresql`, or the same programs on PATH.
import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Database {
  /** Throws at the first statement that fails. */
  load: (script: string) => void;
  rows: (query: string) => any[];
  close: () => void;
}

const DEBIAN_FOLDER = "/usr/lib/postgresql";
const OUTPUT = { encoding: "utf8", stdio: "pipe", maxBuffer: Infinity } as const;

export function openSqlite(): Database {
  const folder = mkdtempSync(join(tmpdir(), "sqlite-"));
  const shell = (input: string) =>
    execFileSync("sqlite3", ["-bail", "-json", "test.db"], { ...OUTPUT, cwd: folder, input });
  return {
    load: shell,
    rows: (query) => JSON.parse(shell(`${query};`) || "[]"),
    close: () => rmSync(folder, { recursive: true }),
  };
}

/** A new server in a temporary folder. It listens on no port, only on a socket in that folder. */
export function startPostgres(): Database {
  const folder = mkdtempSync(join(tmpdir(), "postgres-"));
  const user = serverUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("PG")));
  const options = { ...OUTPUT, ...user, cwd: folder, env: { ...env, HOME: folder, PGCLIENTENCODING: "UTF8" } };
  const run = (program: string, args: string[], input = "") =>
    execFileSync(postgresProgram(program), args, { ...options, input });
  run("initdb", ["-D", "data", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]);
  run("pg_ctl", ["start", "-w", "-D", "data", "-l", "log", "-o", `-F -c listen_addresses= -k ${folder}`]);
  const shell = (input: string) =>
    run("psql", ["-XqAt", "-v", "ON_ERROR_STOP=1", "-h", folder, "-U", "test", "postgres"], input);
  return {
    load: shell,
    rows: (query) => JSON.parse(shell(`SELECT coalesce(json_agg(found), '[]') FROM (${query}) found;`)),
    close: () => {
      run("pg_ctl", ["stop", "-w", "-m", "fast", "-D", "data"]);
      rmSync(folder, { recursive: true });
    },
  };
}

/** PostgreSQL refuses to run as root. */
function serverUser() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], OUTPUT));
  return { uid: id("-u"), gid: id("-g") };
}

/** Debian keeps the server's programs off PATH. */
function postgresProgram(name: string) {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => Number(b) - Number(a)) : [];
  const folder = versions
    .map((version) => join(DEBIAN_FOLDER, version, "bin"))
    .find((bin) => existsSync(join(bin, "initdb")));
  return folder ? join(folder, name) : name;
}
