import pty from "@lydell/node-pty";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PATIENCE = 180_000;
const CONTROL_SEQUENCE = /\x1b(?:\[[^@-~]*[@-~]|[\]P][^]*?(?:\x07|\x1b\\)|[()]?.)/g;
/** What a terminal would answer. Without an answer, some editors wait. */
const ANSWERS = [["\x1b[c", "\x1b[?62c"], ["\x1b[6n", "\x1b[1;1R"]];

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));
export const JUTE_FROM_SOURCE = [Deno.execPath(), "run", "-A", MAIN];

export function bundledJute() {
  const bundle = fileURLToPath(new URL("../../dist/jute.js", import.meta.url));
  if (!existsSync(bundle)) throw new Error("there is no dist/jute.js: run deno task build");
  return [Deno.execPath(), "run", "-A", bundle];
}

/** An editor in a 120 by 40 pseudo-terminal, with a stopwatch that each `send` restarts. */
export class Contestant {
  #output = "";
  #started = performance.now();
  #heard = 0;
  #exited = false;
  #wake = () => {};

  constructor([program, ...args], file, sandbox) {
    const options = { cols: 120, rows: 40, cwd: sandbox.folder, env: sandbox.env };
    this.child = pty.spawn(program, [...args, file], options);
    this.child.onData((data) => {
      this.#heard = performance.now();
      this.#output += data;
      for (const [query, answer] of ANSWERS) if (data.includes(query)) this.child.write(answer);
      this.#wake();
    });
    this.child.onExit(() => {
      this.#heard = performance.now();
      this.#exited = true;
      this.#wake();
    });
  }

  send(keys) {
    this.#output = "";
    this.#started = performance.now();
    this.child.write(keys);
    return this;
  }

  /** Milliseconds until `text` is drawn. */
  shows(text) {
    let searched = 0, found = false;
    return this.#until(() => {
      const fresh = this.#output.slice(Math.max(0, searched - 4096));
      searched = this.#output.length;
      return (found ||= fresh.replace(CONTROL_SEQUENCE, "").includes(text));
    }, text);
  }

  exits() {
    return this.#until(() => this.#exited, "the exit");
  }

  /** Waits until nothing has been drawn for a while, and gives the bytes since the last `send`. */
  async rests(milliseconds) {
    do await new Promise((resolve) => setTimeout(resolve, milliseconds)); while (
      performance.now() - this.#heard < milliseconds
    );
    return new TextEncoder().encode(this.#output).length;
  }

  /** Peak resident megabytes without mapped files. Linux only. */
  get peakMemory() {
    if (Deno.build.os !== "linux") return NaN;
    const status = Deno.readTextFileSync(`/proc/${this.child.pid}/status`);
    const kilobytes = (name) => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)[1]);
    return (kilobytes("VmHWM") - kilobytes("RssFile")) / 1024;
  }

  async #until(happened, what) {
    const timer = setTimeout(() => this.child.kill("SIGKILL"), PATIENCE);
    while (!happened() && !this.#exited) await new Promise((resolve) => this.#wake = resolve);
    clearTimeout(timer);
    if (!happened()) throw new Error(`the editor ended before ${what}`);
    return this.#heard - this.#started;
  }

  async [Symbol.asyncDispose]() {
    if (!this.#exited) this.child.kill("SIGKILL");
    await this.exits();
  }
}
