import { Buffer } from "node:buffer";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { type Clipboard, readClipboard, writeClipboard } from "../../core/vim/memory/registers.ts";
import { copySequence } from "./sequence.ts";
import { isRemote, type System, THIS_SYSTEM, tmuxTools, type Tool, toolsFor } from "./tools.ts";

/** A tool hangs when the display, or the program that owns the selection, does. */
const PATIENCE_MS = 5000;
/** Terminals drop longer OSC 52 sequences, or choke on them. */
const MAX_TERMINAL_BYTES = 750_000;

export function startService(link: Link, system: System = THIS_SYSTEM): Service {
  const clipboards = new Clipboards(link, system);
  return {
    handlers: [
      handle(readClipboard, (name) => clipboards.read(name)),
      handle(writeClipboard, ({ name, text }) => clipboards.write(name, text)),
    ],
    shutdown: () => clipboards.settled,
  };
}

class Clipboards {
  /** Resolves when all writes so far are done. */
  settled: Promise<void> = Promise.resolve();
  /** Only the newest text waits, so a macro's thousand yanks start few programs. */
  readonly #waiting = new Map<Clipboard, Rope>();
  /** The tool that took a clipboard's last text, if any did. Another would read an older text. */
  readonly #holders = new Map<Clipboard, Tool | undefined>();

  constructor(private readonly link: Link, private readonly system: System) {}

  async read(name: Clipboard): Promise<string | undefined> {
    await this.settled;
    const holder = this.#holders.get(name);
    if (this.#holders.has(name) && !holder) return undefined;
    const tools = holder ? [holder] : [...toolsFor(name, this.system), ...tmuxTools(this.system)];
    for (const tool of tools) {
      const text = await paste(tool);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  write(name: Clipboard, text: Rope): Promise<void> | undefined {
    const queued = this.#waiting.has(name);
    this.#waiting.set(name, text);
    if (queued) return undefined;
    const written = this.settled.then((): Promise<void> => this.#writeNewest(name));
    this.settled = written.catch((): void => {});
    return written;
  }

  async #writeNewest(name: Clipboard): Promise<void> {
    const text = this.#waiting.get(name) ?? Rope.empty;
    this.#waiting.delete(name);
    const local = await firstToCopy(toolsFor(name, this.system), text);
    const isDone = local && !isRemote(this.system);
    const tmux = isDone ? undefined : await firstToCopy(tmuxTools(this.system), text);
    this.#holders.set(name, local ?? tmux);
    if (isDone || tmux) return;
    if (text.byteLength > MAX_TERMINAL_BYTES) {
      throw new Error(
        `The terminal's clipboard takes at most ${MAX_TERMINAL_BYTES} bytes. ` +
          `The text is still in the register ${name}.`,
      );
    }
    this.link.writeTerminal(copySequence(name, bytesOf(text).toString("base64"), this.system));
  }
}

function bytesOf(text: Rope): Buffer {
  return Buffer.concat([...text.utf8Chunks()]);
}

async function firstToCopy(tools: readonly Tool[], text: Rope): Promise<Tool | undefined> {
  for (const tool of tools) if (await copy(tool, text)) return tool;
  return undefined;
}

async function copy({ copy: [program, ...args], env, crlf }: Tool, text: Rope): Promise<boolean> {
  try {
    // The tool stays behind to serve the selection: it must hold no pipe, and outlive the editor.
    const child = new Deno.Command(program, {
      args,
      env,
      stdin: "piped",
      stdout: "null",
      stderr: "null",
      detached: !crlf,
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).spawn();
    const writer = child.stdin.getWriter();
    await writer.write(bytesOf(crlf ? Rope.from(text.toString().replaceAll("\n", "\r\n")) : text));
    await writer.close();
    return (await child.status).success;
  } catch {
    return false;
  }
}

async function paste({ paste: [program, ...args], env }: Tool): Promise<string | undefined> {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const command = new Deno.Command(program, { args, env, stdin: "null", stderr: "null", signal });
    const { success, stdout } = await command.output();
    return success ? Rope.fromUtf8(stdout).toString().replaceAll("\r\n", "\n") : undefined;
  } catch {
    return undefined;
  }
}
