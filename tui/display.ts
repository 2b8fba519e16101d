import { asSeen } from "../core/engine/buffer/buffer_list.ts";
import { shownState } from "../core/vim/cmdline/preview.ts";
import type { State } from "../core/engine/state.ts";
import type { Popup } from "../core/engine/decoration.ts";
import { isRaining, showsAbout, showsTimings } from "../core/layout/extras.ts";
import { textHeight } from "../core/layout/layout.ts";
import { activeTheme } from "../core/layout/theme/colorscheme.ts";
import { Differ, type Frame } from "./grid/differ.ts";
import type { Abilities } from "./terminal/abilities.ts";
import { Palette } from "./theme/palette.ts";
import { Timings } from "./timings.ts";
import { aboutPopup, timingsPopup } from "./view/panels.ts";
import { Rain } from "./view/rain.ts";
import { Renderer } from "./view/renderer.ts";

const RAIN_MILLISECONDS = 25;

/** Turns states into the output that shows them, given all that it has put out before. */
export class Display {
  readonly timings = new Timings();
  #renderer: Renderer | undefined;
  #differ: Differ | undefined;
  #rainTimer: ReturnType<typeof setInterval> | undefined;
  #rainFrame: Frame | undefined;

  constructor(
    readonly version: string,
    readonly abilities: Abilities,
    private readonly write: (output: string) => void,
  ) {}

  draw(state: State): void {
    const { timings } = this;
    timings.enter("view");
    const frame = this.#frame(shownState(asSeen(state)));
    timings.enter("flush");
    this.#show(frame);
    timings.endFrame();
  }

  /** The screen no longer shows the last frame, so the next is sent whole. */
  forget(): void {
    this.#differ = undefined;
  }

  stop(): void {
    clearInterval(this.#rainTimer);
  }

  #frame(state: State): Frame {
    const { columns, rows } = state.world;
    const theme = activeTheme(state);
    const isStale = this.#renderer?.palette.theme !== theme || this.#renderer.palette.isCrowded ||
      !this.#renderer.fits(columns, rows);
    if (isStale) {
      const palette = new Palette(theme, this.abilities);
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
    if (output !== "") this.write(output);
  }
}
