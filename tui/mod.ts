import { asSeen } from "../core/buffer/buffer_list.ts";
import { shownState } from "../core/cmdline/preview.ts";
import { handle, type Handler, type Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import type { Popup } from "../core/view/decoration.ts";
import { isRaining, showsAbout, showsTimings } from "../core/view/extras.ts";
import { textHeight } from "../core/view/layout.ts";
import { repaintScreen, suspendEditor } from "../core/view/terminal.ts";
import { activeTheme } from "../core/view/theme/colorscheme.ts";
import { Differ, type Frame } from "./grid/differ.ts";
import type { InputReader } from "./input/reader.ts";
import { type EndSignal, Session, type Size } from "./terminal/session.ts";
import { Palette } from "./theme/palette.ts";
import { Timings } from "./timings.ts";
import { aboutPopup, timingsPopup } from "./view/panels.ts";
import { Rain } from "./view/rain.ts";
import { Renderer } from "./view/renderer.ts";

const RAIN_MILLISECONDS = 25;

/** The editor's terminal: it draws states and sends input. */
export class Screen {
  /** For the requests whose names start with "terminal.". */
  readonly handlers: readonly Handler[] = [
    handle(suspendEditor, (): Promise<void> => this.#session.suspend()),
    handle(repaintScreen, (): void => void (this.#differ = undefined)),
  ];
  readonly timings = new Timings();
  readonly #session: Session;
  #inputs: InputReader | undefined;
  #renderer: Renderer | undefined;
  #differ: Differ | undefined;
  #rainTimer: ReturnType<typeof setInterval> | undefined;
  #rainFrame: Frame | undefined;

  /** Takes the terminal over until `leave` or the process's end. Throws for the user without one. */
  constructor(readonly version: string, ended: (signal: EndSignal) => void) {
    this.#session = new Session(ended);
  }

  size(): Size {
    return this.#session.size();
  }

  draw(state: State): void {
    const { timings } = this;
    timings.enter("view");
    const frame = this.#frame(shownState(asSeen(state)));
    timings.enter("flush");
    this.#show(frame);
    timings.endFrame();
    this.#inputs?.retry();
  }

  /** Runs `update`, and charges its time to that phase in `:perf`. */
  timeUpdate<T>(update: () => T): T {
    const outer = this.timings.enter("update");
    const result = update();
    this.timings.enter(outer);
    return result;
  }

  /** Keeps Deno from erasing the screen when it loads a module. */
  protect(): void {
    this.#session.muteErrors();
  }

  /** Starts sending input. */
  listen(link: Link, reader: InputReader): Promise<void> {
    const damaged = (): void => {
      this.#differ = undefined;
      link.send({ kind: "resize", ...this.size() });
    };
    const { columns, rows } = link.state().world;
    this.#inputs = reader;
    const listening = this.#session.listen(reader, damaged);
    const size = this.size();
    if (size.columns !== columns || size.rows !== rows) damaged();
    return listening;
  }

  /** Gives the terminal, as the shell had it, to `work`. */
  lend<T>(work: () => Promise<T>): Promise<T> {
    return this.#session.lend(work);
  }

  /** Sends a trusted escape sequence that leaves the screen as it is. */
  write(sequence: string): void {
    this.#session.write(sequence);
  }

  /** Restores the terminal. */
  leave(): void {
    clearInterval(this.#rainTimer);
    this.#session.leave();
  }

  #frame(state: State): Frame {
    const { columns, rows } = state.world;
    const theme = activeTheme(state);
    const isStale = this.#renderer?.palette.theme !== theme || !this.#renderer.fits(columns, rows);
    if (isStale) {
      const palette = new Palette(theme, this.#session.abilities);
      this.#renderer = new Renderer(columns, rows, palette, this.timings);
    }
    if (this.#rainFrame && (isStale || !isRaining(state))) {
      clearInterval(this.#rainTimer);
      this.#rainFrame = undefined;
    }
    if (this.#rainFrame) return this.#rainFrame;
    const panels: Popup[] = [];
    if (showsTimings.get(state)) panels.push(timingsPopup(this.timings.frames));
    if (showsAbout.get(state)) panels.push(aboutPopup(this.version));
    const frame = this.#renderer!.render(state, panels);
    return isRaining(state) ? this.#startRain(state, frame) : frame;
  }

  #startRain(state: State, still: Frame): Frame {
    const area = { ...state.window.rect, height: textHeight(state, state.window) };
    const rain = new Rain(still.grid, area, still.palette);
    const frame = { ...still, grid: rain.grid };
    this.#rainTimer = setInterval((): void => {
      if (!rain.step()) clearInterval(this.#rainTimer);
      this.#show(frame);
    }, RAIN_MILLISECONDS);
    return this.#rainFrame = frame;
  }

  #show(frame: Frame): void {
    if (!this.#differ?.fits(frame)) this.#differ = new Differ(frame);
    const output = this.#differ.advance(frame);
    if (output !== "") this.#session.write(output);
  }
}
