import { CTRL_C } from "../../core/keys/key.ts";
import { InputDecoder } from "../input/decoder.ts";
import type { Input } from "../input/event.ts";
import type { Timings } from "../timings.ts";
import { type Abilities, detectAbilities } from "./abilities.ts";
import { Keyboard, writeFully } from "./device.ts";
import { type Mute, standardErrorMute } from "./standard_error.ts";
import { enterScreen, leaveScreen } from "../ansi.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export type EndSignal = "SIGHUP" | "SIGTERM" | "SIGQUIT" | "SIGBREAK";

interface SessionListener {
  /** All that one read held, so that a burst of keys costs one frame. */
  input(inputs: readonly Input[]): void;
  /** The size has changed, or something else has drawn on the screen. */
  damaged(): void;
  /** The editor must end now. After "SIGHUP" the terminal may be gone. */
  ended(signal: EndSignal): void;
}

const IS_WINDOWS = Deno.build.os === "windows";
const END_SIGNALS: readonly EndSignal[] = ["SIGHUP", "SIGTERM", "SIGQUIT", "SIGBREAK"];
/** These would kill the editor with the terminal raw and the journal behind. They count as SIGTERM. */
const OTHER_FATAL_SIGNALS: readonly Deno.Signal[] = ["SIGALRM", "SIGUSR2", "SIGVTALRM", "SIGXCPU"];
/**
 * `kill %1` continues a stopped job in the background, where taking the terminal would stop it
 * again. This is the time for its signal to be handled first.
 */
const SIGNAL_MILLISECONDS = 30;

/** The editor's hold on the terminal, which it gives back on every way out. */
export class Session {
  readonly abilities: Abilities = detectAbilities((name: string): string | undefined =>
    Deno.env.get(name)
  );
  readonly #keyboard: Keyboard;
  readonly #decoder = new InputDecoder();
  #listener: SessionListener | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #mute: Mute | undefined;
  #entered = false;
  #hungUp = false;
  #isEnding = false;

  /** Switches to the alternate screen. Throws an error for the user if there is no terminal. */
  constructor(readonly timings: Timings) {
    if (!Deno.stdout.isTerminal()) throw noTerminal("Standard output is not a terminal");
    try {
      this.#keyboard = new Keyboard();
    } catch {
      throw noTerminal("There is no terminal to read keys from");
    }
    // The last two fire before Deno prints the error, which the alternate screen would swallow.
    for (const exit of ["unload", "error", "unhandledrejection"]) {
      addEventListener(exit, (event: Event): void => {
        if (!event.defaultPrevented) this.leave();
      });
    }
    // Before raw mode, so that no signal can find the terminal raw and unguarded.
    for (const signal of END_SIGNALS) onSignal(signal, (): void => this.#end(signal));
    for (const signal of OTHER_FATAL_SIGNALS) onSignal(signal, (): void => this.#end("SIGTERM"));
    this.#enter();
  }

  /** A terminal that does not know its size, such as a serial line, counts as 80 by 24. */
  size(): Size {
    try {
      const { columns, rows } = Deno.consoleSize();
      return { columns: columns || 80, rows: rows || 24 };
    } catch {
      return { columns: 80, rows: 24 };
    }
  }

  /** Starts reading keys. Call it after the first frame, since it loads Node's streams. */
  async listen(listener: SessionListener): Promise<void> {
    this.#listener = listener;
    this.#mute = standardErrorMute();
    this.#mute?.(this.#entered);
    onSignal("SIGWINCH", (): void => listener.damaged());
    onSignal("SIGCONT", (): void => this.#reclaim());
    // While a child has the terminal, its Ctrl-C reaches the editor too.
    onSignal("SIGINT", (): void => {
      if (this.#entered) listener.input([{ kind: "key", key: CTRL_C }]);
    });
    await this.#keyboard.listen(
      (bytes: Uint8Array): void => this.#read(bytes),
      (): void => this.#end("SIGHUP"),
    );
    if (!this.#entered) this.#unlessHungUp((): void => this.#keyboard.claim(false));
  }

  /** Does nothing while the terminal is lent out or gone. */
  write(text: string): void {
    if (this.#entered) this.#unlessHungUp((): void => writeFully(text, Deno.stdout));
  }

  /** Stops the editor as Ctrl-Z stops any program. */
  suspend(): Promise<void> {
    if (IS_WINDOWS) throw new Error("Windows cannot suspend a program; use :! to run a command.");
    return this.lend(async (): Promise<void> => {
      // This returns once the shell has continued the job, or at once if no shell controls it.
      Deno.kill(0, "SIGTSTP");
      addEventListener("unload", vanish);
      await new Promise((resolve) => setTimeout(resolve, SIGNAL_MILLISECONDS));
      if (!this.#isEnding) removeEventListener("unload", vanish);
    });
  }

  /** Gives the terminal, as the shell had it, to `work`. */
  async lend<T>(work: () => Promise<T>): Promise<T> {
    this.leave();
    try {
      return await work();
    } finally {
      if (!this.#isEnding) this.#enter();
    }
  }

  /** Restores the terminal. It is safe to call this twice, or after a hang-up. */
  leave(): void {
    if (!this.#entered) return;
    this.write(leaveScreen(this.abilities));
    this.#entered = false;
    this.#mute?.(false);
    clearTimeout(this.#timer);
    this.#unlessHungUp((): void => this.#keyboard.claim(false));
  }

  #enter(): void {
    this.#entered = true;
    this.#mute?.(true);
    this.#unlessHungUp((): void => this.#keyboard.claim(true));
    this.write(enterScreen(this.abilities));
    this.#listener?.damaged();
  }

  /** After a stop that the editor did not ask for, the shell has reset the terminal's modes. */
  #reclaim(): void {
    if (!this.#entered) return;
    this.leave();
    this.#enter();
  }

  #read(bytes: Uint8Array): void {
    this.timings.enter("input");
    const inputs = this.#decoder.push(bytes);
    this.timings.enter(undefined);
    this.#deliver(inputs);
  }

  #deliver(inputs: readonly Input[]): void {
    clearTimeout(this.#timer);
    if (inputs.length > 0) this.#listener?.input(inputs);
    const patience = this.#decoder.patience;
    if (patience === undefined) return;
    // The second, empty wait lets bytes be read that arrived while the editor was busy.
    this.#timer = setTimeout((): void => {
      this.#timer = setTimeout((): void => this.#deliver(this.#decoder.flush()), 0);
    }, patience);
  }

  #end(signal: EndSignal): void {
    if (this.#listener === undefined) Deno.exit(1);
    this.#isEnding = true;
    this.#listener.ended(signal);
  }

  /** Any use of a terminal that has hung up throws; the end of input or SIGHUP then follows. */
  #unlessHungUp(use: () => void): void {
    if (this.#hungUp) return;
    try {
      use();
    } catch {
      this.#hungUp = true;
    }
  }
}

/** Deno sets the terminal's modes as it exits, which would stop a job in the background for good. */
function vanish(): void {
  Deno.kill(Deno.pid, "SIGKILL");
}

function noTerminal(cause: string): Error {
  return new Error(`${cause}; use --headless to run without one.`);
}

function onSignal(signal: Deno.Signal, handle: () => void): void {
  try {
    Deno.addSignalListener(signal, handle);
  } catch {
    // Each system lacks some: SIGBREAK is Windows' alone, and Windows has no SIGCONT.
  }
}
