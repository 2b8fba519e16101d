/** The root of the heap, and its place in the state. */
import { Dict } from "../../../base/values/dict.ts";
import { Cell, seal, Version } from "../../../base/values/heap.ts";
import { findBuffer } from "../../../engine/buffer/buffer_list.ts";
import type { State } from "../../../engine/state.ts";
import { allWindows } from "../../../engine/window/window.ts";
import type { Frame, Script } from "./frame.ts";
import { pages } from "../../../engine/window/pages.ts";
import { personalField } from "../../../engine/confinement.ts";

export type Owner = "b" | "w" | "t";

export class Runtime extends Cell {
  readonly globals = new Dict("g");
  /** The variables of buffers, windows and tab pages, under keys such as "b3". */
  readonly owned = new Dict();
  /** The `v:` variables that only scripts read and write. */
  readonly vim = new Dict();
  /** A Funcref for each name. Those of a script start with `<SNR>` and its number. */
  readonly functions = new Dict();
  scripts: readonly Script[] = [];
  /** How many times a script has been read. */
  readings = 0;
  /** The frame that runs, or that waits for the running command. */
  frame: Frame | undefined = undefined;
  /** How many functions without a name of their own have been made. */
  unnamed = 0;
  /** The work done since the last pause, in instructions. */
  spent = 0;
  /** The state of `rand()`, once it has been used without a seed. */
  seed: readonly number[] | undefined = undefined;
  /** The least memory that was in use at a pause of the running script. */
  leastMemory = Infinity;

  variablesOf(owner: Owner, id: number): Dict {
    const key = owner + id;
    if (!this.owned.get(key)) this.owned.set(key, new Dict(owner));
    return this.owned.get(key) as Dict;
  }
}

/** Its fields are private, so that nothing that walks a state strays into another version. */
class Heap {
  readonly #version: Version;
  readonly #runtime: Runtime;

  constructor(parent: Heap | undefined) {
    this.#version = Version.open(parent && parent.#version);
    this.#runtime = parent ? parent.#runtime : new Runtime();
  }

  get isOpen(): boolean {
    return this.#version.isOpen;
  }

  get runtime(): Runtime {
    this.#version.restore();
    return this.#runtime;
  }
}

const heap = personalField<Heap | undefined>(undefined);

/** Lets scripts' values be read and changed, until the update ends or another state is used. */
export function openHeap(state: State): State {
  const present = heap.get(state);
  return present?.isOpen ? state : heap.set(state, new Heap(present));
}

/** There is none until a script has run. It may be changed only after `openHeap`. */
export function runtimeOf(state: State): Runtime | undefined {
  return heap.get(state)?.runtime;
}

export function currentFrame(state: State): Frame | undefined {
  return runtimeOf(state)?.frame;
}

/** What is needed to reach variables. A running script's `Machine` is one. */
export interface Access {
  state: State;
  readonly runtime: Runtime;
  readonly frame: Frame | undefined;
}

export function accessTo(state: State): Access {
  const opened = openHeap(state), runtime = runtimeOf(opened)!;
  return { state: opened, runtime, frame: runtime.frame };
}

/** Due at the end of each update: from here on, the state's values cannot change. */
export function settleHeap(state: State, before: State): State {
  const mayHaveLost = state.otherBuffers !== before.otherBuffers ||
    state.otherWindows !== before.otherWindows || state.buffer.id !== before.buffer.id;
  if (mayHaveLost && runtimeOf(state)?.owned.size) state = dropOrphans(openHeap(state));
  seal();
  return state;
}

function dropOrphans(state: State): State {
  const { owned } = runtimeOf(state)!;
  const shown = new Set([
    ...allWindows(state).map(({ id }) => `w${id}`),
    ...pages.get(state).map(({ id }) => `t${id}`),
  ]);
  for (const key of owned.keys()) {
    const lives = key[0] === "b" ? findBuffer(state, Number(key.slice(1))) : shown.has(key);
    if (!lives) owned.delete(key);
  }
  return state;
}
