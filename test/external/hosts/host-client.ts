import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { beforeEach, expect } from "vitest";
import { CLI } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";
import { textsIn } from "../client/outcome.js";
import { MODEL_PORT, type Dialect, type Move } from "./dialect.js";

const BIN = fileURLToPath(new URL("../node_modules/.bin", import.meta.url));
const OFFLINE = fileURLToPath(new URL("offline.mjs", import.meta.url));
/** The bin folder also holds other versions of Node, which must not come first. */
const PATH = [process.env["PATH"], BIN, "/usr/sbin"].join(delimiter);

const IN_NAMESPACE = ["--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];

/** Outside a network namespace the clients would call their makers, so without one the file's tests are skipped. */
export function skipUnlessOffline() {
  const { status, error, stderr } = spawnSync("unshare", [...IN_NAMESPACE, "true"], { env: { PATH } });
  const reason = `these tests need Linux, iproute2 and user namespaces: ${error?.message ?? stderr}`;
  if (status !== 0) console.warn(`Skipped, because ${reason}`);
  beforeEach(({ skip }) => skip(status !== 0, reason));
}

/** A function runs while the model is "thinking", and is given our messages in the conversation so far. */
export type HostStep = Move | ((told: string[]) => unknown);

/** The real client of another host, with a home folder of its own and no network but loopback. */
export class HostClient {
  /** Create it inside a test. Clients that are given one `home` belong to one user. */
  constructor(
    readonly dialect: Dialect,
    readonly home = folderWith(),
  ) {
    addFiles(home, dialect.settings);
  }

  /** Runs our CLI, and rejects unless it exits 0. */
  cli(args: string[], program = CLI) {
    return this.command([process.execPath, program, ...args]);
  }

  async install(program = CLI) {
    await this.cli(["install", this.dialect.host], program);
    return this;
  }

  async plugins() {
    const { stdout, stderr } = await this.command([this.dialect.host, ...this.dialect.list]);
    return stdout + stderr;
  }

  command(command: string[], cwd = this.home, socket = "none") {
    const running = promisify(execFile)(
      "unshare",
      [...IN_NAMESPACE, process.execPath, OFFLINE, socket, String(MODEL_PORT), ...command],
      { cwd, env: { PATH, HOME: this.home, ...this.dialect.env }, maxBuffer: Infinity, timeout: 200_000 },
    );
    running.child.stdin!.end();
    return running;
  }

  /** Runs one prompt. Fails if a step threw or was not reached, or if a hook noted an error. */
  async run(cwd: string, steps: HostStep[]) {
    const { dialect } = this;
    if (dialect.host === "gemini")
      addFiles(this.home, { ".gemini/trustedFolders.json": JSON.stringify({ [cwd]: "TRUST_FOLDER" }) });
    const script = new Script(steps);
    const server = createServer(async (request, response) => {
      if (request.method !== "POST") return void response.writeHead(404).end();
      const events = dialect.events(await script.answer(await json(request)), cwd);
      response.writeHead(200, { "content-type": "text/event-stream" });
      response.end(events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join(""));
    });
    const socket = join(folderWith(), "model");
    await once(server.listen(socket), "listening");
    const { stdout, stderr } = await this.command([dialect.host, ...dialect.args("go")], cwd, socket).finally(() => {
      server.closeAllConnections();
      server.close();
    });
    const printed = stdout + stderr;
    assert.deepEqual([...script.faults, ...script.steps, ...this.swallowedErrors()], [], printed);
    return { printed, told: toldIn(script.requests.at(-1)), requests: script.requests };
  }

  /** The hooks exit 0 whatever happens, and note their failures in the state folder. */
  private swallowedErrors() {
    const paths = readdirSync(this.home, { recursive: true, encoding: "utf8" });
    const logs = paths.filter((path) => /complexity-monitor[^/]*\/errors\.log$/.test(path));
    return logs.map((path) => readFileSync(join(this.home, path), "utf8"));
  }
}

/** A script that has run out ends the turn. */
class Script {
  /** Those that list tools. A client's side requests list none. */
  readonly requests: object[] = [];
  readonly faults: string[] = [];
  readonly steps: HostStep[];

  constructor(steps: HostStep[]) {
    this.steps = [...steps];
  }

  async answer(request: any): Promise<Move> {
    if (!request.tools?.length) return { text: "Done." };
    this.requests.push(request);
    for (let step = this.steps.shift(); step; step = this.steps.shift()) {
      if (typeof step !== "function") return step;
      try {
        await step(toldIn(request));
      } catch (error) {
        this.faults.push(`${error}; told: ${JSON.stringify(toldIn(request))}`);
      }
    }
    return { text: "Done." };
  }
}

function toldIn(request: object | undefined) {
  return textsIn(request).flatMap((text) =>
    text.split(/(?=complexity-monitor: )/).filter((part) => part.startsWith("complexity-monitor: ")),
  );
}

/** The conversation so far holds exactly these messages of ours. */
export const expectTold =
  (...messages: RegExp[]): HostStep =>
  (told) =>
    expect(told).toEqual(messages.map((message) => expect.stringMatching(message)));
