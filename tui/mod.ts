import { handle, type Handler, type Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { isBusy } from "../core/engine/tasks.ts";
import { repaintScreen, suspendEditor } from "../core/layout/terminal.ts";
import { windowTitle } from "../core/layout/title.ts";
import { leaveScreen } from "./ansi.ts";
import { Display } from "./display.ts";
import type { InputReader } from "./input/reader.ts";
import { type EndSignal, Session, type Size } from "./terminal/session.ts";

/** The editor's terminal: it draws states and sends input. */
export class Screen {
  /** For the requests whose names start with "terminal.". */
  readonly handlers: readonly Handler[] = [
    handle(suspendEditor, (): Promise<void> => this.#session.suspend()),
    handle(repaintScreen, (): void => this.display.forget()),
  ];
  readonly display: Display;
  readonly #session: Session;
  #inputs: InputReader | undefined;
  /** Between `listen` and the start of the input stream. */
  #starting: { readonly link: Link; readonly failed: (error: unknown) => void } | undefined;
  #isCatchingUp = false;

  /** Takes the terminal over until `leave` or the process's end. Throws for the user without one. */
  constructor(version: string, ended: (signal: EndSignal) => void) {
    const session = this.#session = new Session(ended);
    this.display = new Display(version, session.abilities, (output) => session.write(output));
  }

  size(): Size {
    return this.#session.size();
  }

  draw(state: State): void {
    const ahead = this.#starting && !isBusy(state) && this.#session.typedAhead();
    if (!ahead) return this.#show(state);
    // As any key does, these come after the answers that the host gives at once.
    const { link } = this.#starting!;
    queueMicrotask((): void => {
      const before = link.state();
      this.#inputs?.read(ahead);
      // They may be only the start of a key, which asks for no frame.
      if (link.state() === before) link.send({ kind: "resume" });
    });
  }

  /** From `listen` to the frame that answers the keys which were typed ahead. */
  isCatchingUp(): boolean {
    return this.#isCatchingUp;
  }

  #show(state: State): void {
    this.#isCatchingUp = false;
    this.display.draw(state);
    this.#session.showTitle(windowTitle.get(state));
    this.#inputs?.retry();
    if (this.#starting) queueMicrotask((): void => this.#startStream());
  }

  /** Runs `update`, and charges its time to that phase in `:perf`. */
  timeUpdate<T>(update: () => T): T {
    const { timings } = this.display;
    const outer = timings.enter("update");
    const result = update();
    timings.enter(outer);
    return result;
  }

  /** Keeps Deno from erasing the screen when it loads a module. */
  protect(): void {
    this.#session.muteErrors();
  }

  /** Starts sending input. Keys that were typed ahead are answered before the input stream loads. */
  listen(link: Link, reader: InputReader, failed: (error: unknown) => void): void {
    const damaged = (): void => {
      this.display.forget();
      link.send({ kind: "resize", ...this.size() });
    };
    const { columns, rows } = link.state().world;
    this.#inputs = reader;
    this.#session.attach(reader, damaged);
    const size = this.size();
    if (size.columns !== columns || size.rows !== rows) damaged();
    this.#starting = { link, failed };
    this.#isCatchingUp = true;
  }

  /** Keys that were typed ahead may have given the terminal to another program. */
  #startStream(): void {
    if (!this.#starting || !this.#session.isHeld) return;
    this.#session.listen().catch(this.#starting.failed);
    this.#starting = undefined;
  }

  /** Gives the terminal, as the shell had it, to `work`. */
  lend<T>(work: () => Promise<T>): Promise<T> {
    return this.#session.lend(work);
  }

  /** Sends a trusted escape sequence that leaves the screen as it is. */
  write(sequence: string): void {
    this.#session.write(sequence);
  }

  /** The escape sequence that `leave` sends, for when it cannot be called. */
  leavingSequence(): string {
    return leaveScreen(this.#session.abilities);
  }

  /** Restores the terminal. */
  leave(): void {
    this.display.stop();
    this.#session.leave();
  }
}
