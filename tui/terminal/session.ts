import { type Abilities, detectAbilities } from "./abilities.ts";
import {
  type Keyboard,
  openKeyboard,
  openOutput,
  type Output,
  terminalSize,
  writeFully,
} from "./device.ts";
import { type Mute, standardErrorMute } from "./standard_error.ts";
import { enterScreen, leaveScreen, RESTORE_TITLE, SAVE_TITLE, setTitle } from "../ansi.ts";
import { localeCharset, outputEncoder } from "./charset.ts";
import { onConsoleClose } from "./windows_console.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export type EndSignal = "SIGHUP" | "SIGTERM" | "SIGQUIT" | "SIGBREAK";

/** Takes what the user types. */
export interface KeyReader {
  read(bytes: Uint8Array): void;
  /** Ctrl-C has come as a signal. */
  interrupt(): void;
  /** The terminal goes to another program. */
  pause(): void;
}

const IS_WINDOWS = Deno.build.os === "windows";
const END_SIGNALS: readonly EndSignal[] = [
  "SIGHUP",
  "SIGTERM",
  IS_WINDOWS ? "SIGBREAK" : "SIGQUIT",
];
/** These would kill the editor with the terminal raw and the journal behind. They count as SIGTERM. */
const OTHER_FATAL_SIGNALS: readonly Deno.Signal[] = ["SIGALRM", "SIGUSR2", "SIGVTALRM", "SIGXCPU"];
/**
 * `kill %1` continues a stopped job in the background, where taking the terminal would stop it
 * again. This is the time for its signal to be handled first.
 */
const SIGNAL_MILLISECONDS = 30;
/** In several waits, since one may pass wholly in other work, such as loading a service. */
const SIGNAL_TURNS = 5;

/** The editor's hold on the terminal, which it gives back on every way out. */
export class Session {
  readonly abilities: Abilities = detectAbilities((name: string): string | undefined =>
    Deno.env.get(name)
  );
  readonly #encode = outputEncoder(localeCharset((name) => Deno.env.get(name)));
  readonly #keyboard: Keyboard;
  readonly #output: Output;
  #reader: KeyReader | undefined;
  #damaged: (() => void) | undefined;
  #mute: Mute | undefined;
  #entered = false;
  #hungUp = false;
  #isEnding = false;
  #title: string | undefined;

  /**
   * Switches to the alternate screen. Throws an error for the user if there is no terminal. On
   * `ended` the editor must end; after "SIGHUP" the terminal may be gone.
   */
  constructor(private readonly ended: (signal: EndSignal) => void) {
    try {
      this.#output = openOutput();
    } catch {
      throw noTerminal("Standard output is not a terminal");
    }
    try {
      this.#keyboard = openKeyboard();
    } catch {
      throw noTerminal("There is no terminal to read keys from");
    }
    // A Windows console obeys escape sequences, whatever a program has left in TERM.
    if (!IS_WINDOWS && Deno.env.get("TERM") === "dumb") {
      throw new Error(
        "TERM is dumb, and such a terminal cannot move its cursor; " +
          "set TERM to your terminal's name, or use --headless.",
      );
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
    if (IS_WINDOWS) {
      onConsoleClose((): void => {
        this.#hungUp = true;
        this.#end("SIGHUP");
      });
    }
    this.#enter();
  }

  /** A terminal that does not know its size, such as a serial line, counts as 80 by 24. */
  size(): Size {
    try {
      const { columns, rows } = terminalSize();
      return { columns: columns || 80, rows: rows || 24 };
    } catch {
      return { columns: 80, rows: 24 };
    }
  }

  /** Call it before a module or a worker is loaded under a drawn screen: see `standard_error.ts`. */
  muteErrors(): void {
    this.#mute ??= standardErrorMute();
    this.#mute?.(this.#entered);
  }

  /** `damaged` says that the size has changed, or the screen was drawn over. */
  attach(reader: KeyReader, damaged: () => void): void {
    this.#reader = reader;
    this.#damaged = damaged;
    onSignal("SIGWINCH", damaged);
    onSignal("SIGCONT", (): void => this.#reclaim());
    // While a child has the terminal, its Ctrl-C reaches the editor too.
    onSignal("SIGINT", (): void => {
      if (this.#entered) reader.interrupt();
    });
  }

  /** False while the terminal is lent out. */
  get isHeld(): boolean {
    return this.#entered;
  }

  /** Before `listen`: takes the bytes that are waiting. */
  typedAhead(): Uint8Array | undefined {
    let bytes: Uint8Array | undefined;
    if (this.#entered) this.#unlessHungUp((): void => void (bytes = this.#keyboard.typedAhead?.()));
    return bytes;
  }

  /** From now on, keys are handed over as they come. */
  async listen(): Promise<void> {
    await this.#keyboard.listen(
      (bytes: Uint8Array): void => this.#reader?.read(bytes),
      (): void => this.#end("SIGHUP"),
    ).catch((error: unknown): void => {
      if (this.#output.isTerminal()) throw error;
      this.#end("SIGHUP");
    });
    if (!this.#entered) this.#unlessHungUp((): void => this.#keyboard.claim(false));
  }

  /** Does nothing while the terminal is lent out or gone. */
  write(text: string): void {
    if (this.#entered) {
      this.#unlessHungUp((): void => writeFully(this.#encode?.(text) ?? text, this.#output));
    }
  }

  /** Without a title, the window gets back the one that it had. */
  showTitle(title: string | undefined): void {
    if (title === this.#title || !this.#entered || !this.abilities.xtermLike) return;
    const saved = this.#title === undefined ? SAVE_TITLE : "";
    this.write(title === undefined ? RESTORE_TITLE : saved + setTitle(title));
    this.#title = title;
  }

  /** Stops the editor as Ctrl-Z stops any program. */
  suspend(): Promise<void> {
    if (IS_WINDOWS) throw new Error("Windows cannot suspend a program; use :! to run a command.");
    return this.lend(async (): Promise<void> => {
      // This returns once the shell has continued the job, or at once if no shell controls it.
      Deno.kill(0, "SIGTSTP");
      addEventListener("unload", vanish);
      for (let turn = 0; turn < SIGNAL_TURNS; turn++) {
        await new Promise((resolve) => setTimeout(resolve, SIGNAL_MILLISECONDS / SIGNAL_TURNS));
      }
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
    this.showTitle(undefined);
    this.write(leaveScreen(this.abilities));
    this.#entered = false;
    this.#mute?.(false);
    this.#reader?.pause();
    this.#unlessHungUp((): void => this.#keyboard.claim(false));
  }

  #enter(): void {
    this.#entered = true;
    this.#mute?.(true);
    this.#unlessHungUp((): void => this.#keyboard.claim(true));
    this.write(enterScreen(this.abilities));
    this.#damaged?.();
  }

  /** After a stop that the editor did not ask for, the shell has reset the terminal's modes. */
  #reclaim(): void {
    if (!this.#entered) return;
    this.leave();
    this.#enter();
  }

  #end(signal: EndSignal): void {
    this.#isEnding = true;
    this.ended(signal);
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
