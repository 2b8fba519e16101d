/**
 * V8 optimises a function only once it has run some hundred times, and until then a key takes up to
 * twice as long. So in the first pauses in Insert mode, keys are typed into a copy of the state and
 * drawn for nobody. The reducer is pure and its effects are dropped, so nothing changes.
 */
import type { Link, Service } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { update } from "../core/engine/update.ts";
import { Display } from "./display.ts";
import { InputReader } from "./input/reader.ts";

/** It leaves the line as it was, so it can be typed again and again. */
const PHRASE = "Some words" + "\x7f".repeat(10);
const MOST_KEYS = 4000;
/** However slow the keys are, the rehearsal takes no more than this in all. */
const MOST_MILLISECONDS = 500;
/** How long a real key may have to wait. */
const TURN_MILLISECONDS = 3;
/** How long the editor must have been at rest. */
const PAUSE_MILLISECONDS = 400;

function isTyping({ mode, tasks, typeahead, pending, overlay, commandLine }: State): boolean {
  return mode.kind === "insert" && pending.length === 0 &&
    !(tasks || typeahead || overlay || commandLine);
}

/** A search pattern could run away on text that the user never typed. */
function unlit(state: State): State {
  return { ...state, options: { ...state.options, hlsearch: false } };
}

export class Rehearsal implements Service {
  readonly #display: Display;
  readonly #reader: InputReader;
  #copy: State;
  /** Counts the changes of the real state, each of which ends a run of keys. */
  #changes = 0;
  #pause: ReturnType<typeof setTimeout> | undefined;
  #keys = 0;
  #spent = 0;

  constructor(private readonly link: Link, { version, abilities }: Display) {
    this.#copy = link.state();
    this.#display = new Display(version, abilities, () => {});
    this.#reader = new InputReader({
      state: () => this.#copy,
      send: (action) => void (this.#copy = update(this.#copy, action, Date.now()).state),
    }, this.#display.timings);
  }

  get isOver(): boolean {
    return this.#keys >= MOST_KEYS || this.#spent >= MOST_MILLISECONDS;
  }

  observe(state: State): void {
    if (this.isOver) return;
    const changes = ++this.#changes;
    if (this.#pause !== undefined) clearTimeout(this.#pause);
    this.#pause = isTyping(state)
      ? setTimeout(() => this.#takeTurn(changes, 0), PAUSE_MILLISECONDS)
      : undefined;
  }

  #takeTurn(changes: number, index: number): void {
    if (changes !== this.#changes) return;
    const began = performance.now();
    do this.#type(index++); while (performance.now() - began < TURN_MILLISECONDS);
    this.#spent += performance.now() - began;
    // Not `setImmediate`, between whose turns Deno hardly looks at the terminal.
    if (!this.isOver) setTimeout(() => this.#takeTurn(changes, index), 0);
  }

  #type(index: number): void {
    // A mapping may have led elsewhere.
    if (index === 0 || !isTyping(this.#copy)) this.#copy = unlit(this.link.state());
    this.#reader.read(Uint8Array.of(PHRASE.charCodeAt(index % PHRASE.length)));
    if (isTyping(this.#copy)) this.#display.draw(this.#copy);
    this.#keys++;
  }
}
