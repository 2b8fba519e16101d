import type { Language } from "../core/workbench/languages/entry.ts";
import type { Analyst } from "./analyst.ts";

export type JobName = keyof Analyst;

/** The first message to a worker. */
export interface Start {
  /** The user's own. The worker has the built-in ones, which would be slow to send. */
  readonly languages: readonly Language[];
  /** For one parse, in milliseconds. */
  readonly deadline: number;
}

export interface Job {
  readonly id: number;
  readonly name: JobName;
  readonly args: readonly unknown[];
}

export type Answer =
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly error: string }
  /** The worker cannot be trusted any more. */
  | { readonly fatal: string };
