import assert from "node:assert/strict";
import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import { asSeen, bufferOf, findBuffer } from "../../core/engine/buffer/buffer_list.ts";
import { changesSince } from "../../core/engine/buffer/change_log.ts";
import { createEditor } from "../../core/editor.ts";
import type { Action } from "../../core/engine/action.ts";
import { delay } from "../../core/engine/request.ts";
import type { State } from "../../core/engine/state.ts";
import { update } from "../../core/engine/update.ts";
import { CTRL_C } from "../../core/engine/keys/key.ts";
import type { Preset } from "../../core/engine/options/table.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { activeTheme } from "../../core/layout/theme/colorscheme.ts";
import { allWindows } from "../../core/engine/window/window.ts";
import { guard } from "../../host/guard.ts";
import { Differ } from "../../tui/grid/differ.ts";
import { detectAbilities } from "../../tui/terminal/abilities.ts";
import { Palette } from "../../tui/theme/palette.ts";
import { Timings } from "../../tui/timings.ts";
import { Renderer } from "../../tui/view/renderer.ts";

/** A command that is still running after this many slices gets Ctrl-C, as from a user. */
const PATIENCE = 10;

const ABILITIES = detectAbilities((name) => name === "COLORTERM" ? "truecolor" : undefined);

/**
 * The reducer and the view, which throws at any fault. Every request is refused, so no key can
 * reach a file or a shell.
 */
export class Rig {
  state: State;
  hasQuit = false;
  readonly #timers: number[] = [];
  #renderer: Renderer | undefined;
  #differ: Differ | undefined;

  constructor(text: string, preset: Preset) {
    this.state = createEditor({ text: Rope.from(text), preset, world: { headless: false, guard } });
  }

  /** Runs the action and all that follows from it, then draws. */
  send(action: Action): void {
    const actions = [action];
    for (let slices = 1, next; (next = actions.shift()); slices++) {
      assert(slices < 100 * PATIENCE, "Ctrl-C does not stop the command");
      actions.push(...this.#update(next));
      if (slices % PATIENCE === 0) actions.unshift({ kind: "input", inputs: [CTRL_C] });
    }
    this.#draw();
  }

  expireTimers(): void {
    for (const id of this.#timers.splice(0)) this.send({ kind: "reply", id, value: undefined });
  }

  #update(action: Action): Action[] {
    const before = this.state;
    const { state, effects } = update(before, action, before.now + 100);
    this.state = state;
    const answers = effects.flatMap((effect): Action[] => {
      if (effect.kind === "quit") this.hasQuit = true;
      if (effect.kind === "message" && effect.message.text.startsWith("Internal error")) {
        throw new Error(effect.message.text);
      }
      if (effect.kind !== "request") return effect.kind === "resume" ? [effect] : [];
      if (effect.name !== delay.name) {
        return [{ kind: "refusal", id: effect.id, reason: "no host" }];
      }
      this.#timers.push(effect.id);
      return [];
    });
    checkLog(before.buffer, findBuffer(state, before.buffer.id));
    checkCursors(state);
    return answers;
  }

  #draw(): void {
    const state = asSeen(this.state);
    const { columns, rows } = state.world;
    const theme = activeTheme(state);
    if (this.#renderer?.palette.theme !== theme || !this.#renderer.fits(columns, rows)) {
      this.#renderer = new Renderer(columns, rows, new Palette(theme, ABILITIES), new Timings());
    }
    const frame = this.#renderer.render(state);
    if (!this.#differ?.fits(frame)) this.#differ = new Differ(frame);
    this.#differ.advance(frame);
  }
}

/** The journal trusts the change log to tell every change. */
function checkLog(before: Buffer, after: Buffer | undefined): void {
  if (!after || after.text === before.text) return;
  const logged = changesSince(after, before.version)?.apply(before.text);
  assert(logged?.equals(after.text) !== false, "The change log does not lead to the text");
  assert(after.text.sliceString(after.text.length - 1) === "\n", "The last line has no break");
}

function checkCursors(state: State): void {
  for (const window of allWindows(state)) {
    const { length } = bufferOf(state, window).text;
    for (const offset of [window.cursor, ...window.extraCursors.map(({ offset }) => offset)]) {
      assert(
        Number.isInteger(offset) && offset >= 0 && offset < length,
        "A cursor is off the text",
      );
    }
  }
}
