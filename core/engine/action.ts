import type { Key, Modifiers } from "./keys/key.ts";
import type { Message } from "./message.ts";
import type { State, Transition } from "./state.ts";
import type { Progress } from "./tasks.ts";

export interface Paste {
  readonly kind: "paste";
  readonly text: string;
}

export interface Mouse extends Modifiers {
  readonly kind: "mouse";
  readonly action: "press" | "drag" | "release" | "wheel";
  readonly button: "left" | "middle" | "right" | "up" | "down";
  /** Zero-based screen cell. */
  readonly row: number;
  readonly column: number;
}

export type TypedInput = Key | Paste | Mouse;

/** Everything that can happen to the editor. */
export type Action =
  | { readonly kind: "input"; readonly inputs: readonly TypedInput[] }
  | { readonly kind: "resize"; readonly rows: number; readonly columns: number }
  /** The answer to a request. With `more`, the request stays open for further answers. */
  | { readonly kind: "reply"; readonly id: number; readonly value: unknown; readonly more?: true }
  | { readonly kind: "progress"; readonly id: number; readonly progress: Progress }
  | { readonly kind: "refusal"; readonly id: number; readonly reason: string }
  /** News that nobody asked for. `apply` comes from the feature concerned: see `event`. */
  | { readonly kind: "event"; readonly apply: Transition }
  | { readonly kind: "resume" };

/** Everything that the editor can ask of the world. */
export type Effect =
  | {
    readonly kind: "request";
    readonly id: number;
    readonly name: string;
    readonly params: unknown;
  }
  | { readonly kind: "cancel"; readonly id: number }
  | { readonly kind: "message"; readonly message: Message }
  /** Work remains: let input and a frame through, then send the action "resume". */
  | { readonly kind: "resume" }
  | { readonly kind: "quit"; readonly status: number };

export function emit(state: State, effect: Effect): State {
  return { ...state, outbox: { top: effect, below: state.outbox } };
}

/**
 * Defines a kind of news from the host, as a function that makes the action. An event can arrive
 * in the middle of a command, so one that edits or moves should check `isIdle`.
 */
export function event<T>(reduce: (state: State, news: T) => State): (news: T) => Action {
  return (news) => ({ kind: "event", apply: (state) => reduce(state, news) });
}
