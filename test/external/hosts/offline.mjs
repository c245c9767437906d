// `node offline.mjs SOCKET PORT COMMAND…` runs in a network namespace that has only loopback. It starts the command,
// and joins the port to the Unix socket on which the test's scripted model listens.
import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";

const [socket, port, command, ...args] = process.argv.slice(2);
createServer((client) => pipeline(client, connect(socket), client, () => {})).listen(Number(port), "127.0.0.1", () =>
  spawn(command, args, { stdio: "inherit" }).on("exit", (code) => process.exit(code ?? 1)),
);
