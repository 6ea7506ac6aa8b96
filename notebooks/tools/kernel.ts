// Deno's Jupyter kernel, and just enough of Jupyter's messaging protocol to run cells in it without Jupyter.
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";

const HOST = "127.0.0.1";
const DELIMITER = "<IDS|MSG>";
/** A kernel that is silent for this long has hung. */
const PATIENCE_MILLISECONDS = 300_000;

/** What a kernel publishes while it runs a cell. */
export interface Message {
  readonly type: string;
  readonly content: Record<string, unknown>;
}

/** Runs one cell, and gives all that it published. */
export type Execute = (code: string) => Promise<Message[]>;

async function freePorts(names: readonly string[]): Promise<Record<string, number>> {
  const servers = names.map(() => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server, i) => [`${names[i]}_port`, (server.address() as AddressInfo).port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return Object.fromEntries(ports);
}

/** Starts a kernel in the folder `cwd`, hands it to `use`, and shuts it down. */
export async function withKernel(cwd: string, use: (execute: Execute) => Promise<void>): Promise<void> {
  const [key, session] = [randomUUID(), randomUUID()];
  const ports = await freePorts(["shell", "iopub", "stdin", "control", "hb"]);
  const folder = mkdtempSync(join(tmpdir(), "liesplit-kernel-"));
  const file = join(folder, "connection.json");
  writeFileSync(file, JSON.stringify({ ...ports, ip: HOST, transport: "tcp", signature_scheme: "hmac-sha256", key }));

  // The package's own command is a wrapper, and ending that would leave the kernel running.
  const deno: string = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  const kernel = spawn(deno, ["jupyter", "--quiet", "--kernel", "--conn", file], {
    cwd,
    env: { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" },
    stdio: ["ignore", "inherit", "inherit"],
  });
  const shell = new Dealer({ linger: 0 });
  const iopub = new Subscriber({ linger: 0, receiveTimeout: PATIENCE_MILLISECONDS });
  const ended = once(kernel, "exit").finally(() => [shell, iopub].forEach((socket) => socket.close()));
  shell.connect(`tcp://${HOST}:${ports.shell_port}`);
  iopub.connect(`tcp://${HOST}:${ports.iopub_port}`);
  iopub.subscribe();

  async function send(type: string, content: object): Promise<string> {
    const date = new Date().toISOString();
    const header = { msg_id: randomUUID(), msg_type: type, session, username: "", date, version: "5.3" };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    await shell.send([DELIMITER, createHmac("sha256", key).update(parts.join("")).digest("hex"), ...parts]);
    return header.msg_id;
  }

  async function execute(code: string): Promise<Message[]> {
    const options = { silent: false, store_history: true, user_expressions: {}, allow_stdin: false };
    const id = await send("execute_request", { code, ...options });
    const messages: Message[] = [];
    for await (const frames of iopub) {
      const texts = frames.map(String);
      const [header, parent, , content] = texts.slice(texts.indexOf(DELIMITER) + 2).map((text) => JSON.parse(text));
      if (parent.msg_id !== id) continue;
      if (content.execution_state === "idle") return messages;
      messages.push({ type: header.msg_type, content });
    }
    throw new Error("the kernel has ended");
  }

  try {
    // What is published before the subscription arrives is lost, so ask until something comes through.
    const heard = iopub.receive();
    do await send("kernel_info_request", {});
    while (!(await Promise.race([heard, setTimeout(200)])));
    await use(execute);
  } finally {
    kernel.kill();
    await ended;
    rmSync(folder, { recursive: true });
  }
}
