/** The messages between the editor and a plugin's process. */
import type { Permissions } from "../../../core/features/plugins/manifest.ts";
import type { ApiCall } from "../../../core/features/plugins/requests.ts";

export interface Start {
  readonly folder: string;
  /** The URL of its mod.ts. */
  readonly module: string;
  readonly permissions: Permissions;
  /** The user's own values of the variables that were set for Deno; null for none. */
  readonly variables: Readonly<Record<string, string | null>>;
}

/** One on each line of standard input, after a `Start`. */
export type ToPlugin =
  | {
    readonly kind: "invoke";
    readonly id: number;
    readonly handler: number;
    readonly args: readonly unknown[];
  }
  | {
    readonly kind: "answer";
    readonly id: number;
    readonly result?: unknown;
    readonly error?: string;
  };

/** Each has a Content-Length header. A plugin can forge any of them, so none is trusted. */
export type FromPlugin =
  | { readonly kind: "calls"; readonly calls: readonly ApiCall[] }
  | {
    readonly kind: "done";
    readonly id: number;
    readonly result?: unknown;
    readonly error?: string;
  }
  /** `why` goes on from "it". */
  | { readonly kind: "ending"; readonly why: string };
