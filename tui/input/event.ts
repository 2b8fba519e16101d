import type { Key } from "../../core/keys/key.ts";

export interface MouseInput {
  readonly kind: "mouse";
  readonly gesture: "press" | "drag" | "release" | "wheel";
  /** For the wheel, the direction in which it turned. */
  readonly button: "left" | "middle" | "right" | "up" | "down";
  /** The screen cell, counted from 0. */
  readonly row: number;
  readonly column: number;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
}

/** What the user did at the terminal. */
export type Input =
  | { readonly kind: "key"; readonly key: Key }
  /** `key` if that is bound, else Esc and then `plain`: most terminals send both alike. */
  | { readonly kind: "alt-key"; readonly key: Key; readonly plain: Key }
  /** Line breaks are "\n", whatever the terminal sent. */
  | { readonly kind: "paste"; readonly text: string }
  | { readonly kind: "focus"; readonly focused: boolean }
  | MouseInput;
