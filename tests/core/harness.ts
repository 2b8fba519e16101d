import assert from "node:assert/strict";
import { createEditor } from "../../core/editor.ts";
import { delay } from "../../core/engine/request.ts";
import { update } from "../../core/engine/update.ts";
import { parseKeys } from "../../core/engine/keys/key.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { moveCursor } from "../../core/engine/window/window.ts";

export const CARET = "‸";

/**
 * The reducer, driven as the run loop drives it. `host` answers requests by name; other requests
 * are refused, and timers wait for `expireTimers`. An internal error fails the test.
 */
export class Session {
  state;
  host;
  messages = [];
  timers = [];
  exitStatus;

  /** `‸` in the text places the cursor. */
  constructor(marked = "", { preset = "vim", world = {}, host = {} } = {}) {
    const text = Rope.from(marked.replace(CARET, ""));
    this.host = host;
    this.state = moveCursor(
      createEditor({ text, preset, world }),
      Math.max(0, marked.indexOf(CARET)),
    );
  }

  /** Keys in Vim's notation. */
  type(keys) {
    return this.press(parseKeys(keys));
  }

  press(inputs) {
    return this.send({ kind: "input", inputs });
  }

  expireTimers() {
    for (const id of this.timers.splice(0)) this.send({ kind: "reply", id, value: undefined });
    return this;
  }

  send(action, now = this.state.now) {
    const actions = [action];
    for (let slices = 0; actions.length > 0; slices++) {
      assert(slices < 5000, "the editor never came to rest");
      const step = update(this.state, actions.shift(), now);
      this.state = step.state;
      actions.push(...step.effects.flatMap((effect) => this.#carryOut(effect) ?? []));
    }
    return this;
  }

  #carryOut(effect) {
    if (effect.kind === "resume") return effect;
    if (effect.kind === "quit") this.exitStatus = effect.status;
    if (effect.kind === "message") {
      assert.doesNotMatch(effect.message.text, /^Internal error/);
      this.messages.push(effect.message.text);
    }
    if (effect.kind !== "request") return;
    const { id, name, params } = effect;
    if (name === delay.name) return void this.timers.push(id);
    if (name in this.host) return { kind: "reply", id, value: this.host[name](params) };
    return { kind: "refusal", id, reason: `No host for ${name}` };
  }

  /** The text without its final line break. */
  get text() {
    return this.state.buffer.text.toString().slice(0, -1);
  }

  /** The text with `‸` before the character under the cursor. */
  get marked() {
    const { text, state: { window: { cursor } } } = this;
    return text.slice(0, cursor) + CARET + text.slice(cursor);
  }

  get message() {
    return this.state.message?.text;
  }
}

/** A test that reads as text, keys, text. Runs with Vim's defaults unless `setup` says otherwise. */
export function editing(name, before, keys, after, setup = {}) {
  Deno.test(name, () => assert.equal(new Session(before + "\n", setup).type(keys).marked, after));
}
