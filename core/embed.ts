import { createEditor } from "./editor.ts";
import type { Action } from "./engine/action.ts";
import { delay } from "./engine/request.ts";
import type { State } from "./engine/state.ts";
import { update } from "./engine/update.ts";
import { parseKeys } from "./engine/keys/key.ts";
import { Rope } from "./base/rope/rope.ts";

/** An editor without a terminal, files or a clock. Each method leaves this value as it is. */
export class Editor {
  readonly #state: State;

  private constructor(state: State) {
    this.#state = state;
  }

  /** Starts in Normal mode on the first line, with Vim's own options and keys. */
  static from(text: string | Rope): Editor {
    const rope = typeof text === "string" ? Rope.from(text) : text;
    return new Editor(createEditor({ text: rope, preset: "vim" }));
  }

  /** Types keys in Vim's notation, such as "ciwnew<Esc>". What needs the system is refused. */
  type(keys: string): Editor {
    let state = this.#state;
    const actions: Action[] = [{ kind: "input", inputs: parseKeys(keys) }];
    for (let action = actions.shift(); action; action = actions.shift()) {
      const step = update(state, action);
      state = step.state;
      for (const effect of step.effects) {
        if (effect.kind === "resume") actions.push(effect);
        if (effect.kind === "request" && effect.name !== delay.name) {
          actions.push({ kind: "refusal", id: effect.id, reason: `No host for ${effect.name}` });
        }
      }
    }
    return new Editor(state);
  }

  /** Every line ends with "\n". */
  get text(): Rope {
    const { text, lineless } = this.#state.buffer;
    return lineless ? Rope.empty : text;
  }

  /** A UTF-16 offset into `text`. */
  get cursor(): number {
    return this.#state.window.cursor;
  }
}
