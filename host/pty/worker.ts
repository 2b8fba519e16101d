/** Reads and emulates the terminals away from the main thread, so that no output delays a key. */
import { messageOf } from "../../core/base/user_error.ts";
import type { Size } from "../../core/features/terminal/requests.ts";
import { tryTo } from "../files/errors.ts";
import { Emulator } from "./emulator.ts";
import { openPty } from "./open.ts";
import type { Order, Report } from "./protocol.ts";
import type { Pty } from "./pty.ts";

const FRAME_MILLISECONDS = 16;
/** Output is emulated in pieces, between which keys such as Ctrl-C get to the program. */
const PIECE = 1 << 15;

const port = self as unknown as {
  postMessage(report: Report): void;
  onmessage: (event: MessageEvent<Order>) => void;
};

class Session {
  readonly #emulator: Emulator;
  #isShown = true;
  #hasChanged = false;
  #awaitsDrawing = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly id: number,
    private readonly pty: Pty,
    size: Size,
    scrollback: number,
  ) {
    this.#emulator = new Emulator(size, scrollback, (answer) => this.#write(answer));
  }

  /** More is read only when all before has been emulated, which holds a fast program back. */
  async run(): Promise<void> {
    for (let bytes; (bytes = await this.pty.read());) {
      for (let at = 0; at < bytes.length; at += PIECE) {
        await this.#emulator.feed(bytes.subarray(at, at + PIECE));
        this.#hasChanged = true;
        this.#offerScreen();
      }
    }
    const status = await this.pty.status;
    this.#isShown = false;
    port.postMessage({
      id: this.id,
      kind: "exit",
      status,
      transcript: this.#emulator.transcript(undefined),
    });
    this.#emulator.dispose();
  }

  obey(order: Exclude<Order, { kind: "start" }>): void {
    switch (order.kind) {
      case "input":
        return this.#write(this.#emulator.encode(order.input));
      case "show":
        this.#isShown = this.#hasChanged = order.size !== undefined;
        if (order.size) { for (const part of [this.#emulator, this.pty]) part.resize(order.size); }
        return this.#offerScreen();
      case "drawn":
        this.#awaitsDrawing = false;
        return this.#offerScreen();
      case "transcript": {
        const cwd = tryTo(() => Deno.readLinkSync(`/proc/${this.pty.pid}/cwd`));
        return port.postMessage({ ...order, transcript: this.#emulator.transcript(cwd) });
      }
    }
  }

  #write(text: string): void {
    this.pty.write(new TextEncoder().encode(text));
  }

  #offerScreen(): void {
    if (!this.#isShown || !this.#hasChanged || this.#awaitsDrawing || this.#timer !== undefined) {
      return;
    }
    this.#hasChanged = false;
    this.#awaitsDrawing = true;
    port.postMessage({ id: this.id, kind: "screen", screen: this.#emulator.screen() });
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#offerScreen();
    }, FRAME_MILLISECONDS);
  }
}

const sessions = new Map<number, Session>();

async function start(
  { id, program, size, scrollback }: Extract<Order, { kind: "start" }>,
): Promise<void> {
  try {
    const pty = openPty(program, size), session = new Session(id, pty, size, scrollback);
    sessions.set(id, session);
    port.postMessage({ id, kind: "started", pid: pty.pid });
    await session.run();
  } catch (error) {
    port.postMessage({ id, kind: "failed", reason: messageOf(error) });
  } finally {
    sessions.delete(id);
  }
}

port.onmessage = ({ data: order }) => {
  if (order.kind === "start") return void start(order);
  const session = sessions.get(order.id);
  if (session) session.obey(order);
  else if (order.kind === "transcript") port.postMessage({ ...order, transcript: undefined });
};
