import type { Mouse, Paste } from "../../core/engine/action.ts";
import type { Key } from "../../core/engine/keys/key.ts";

/** What the user did at the terminal. */
export type Input =
  | { readonly kind: "key"; readonly key: Key }
  /** `key` if that is bound, else Esc and then `plain`: most terminals send both alike. */
  | { readonly kind: "alt-key"; readonly key: Key; readonly plain: Key }
  /** Line breaks are "\n", whatever the terminal sent. */
  | Paste
  | { readonly kind: "focus"; readonly focused: boolean }
  /** Bytes that are no text in the terminal's encoding, or a paste that holds some. */
  | { readonly kind: "invalid" }
  | Mouse;
