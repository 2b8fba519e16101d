import { requestType } from "../../engine/request.ts";

/** Something that a folder held when it was listed. */
export interface Entry {
  readonly path: string;
  /** Also for a link to a folder. */
  readonly isFolder: boolean;
  /** What a symbolic link holds. */
  readonly link?: string;
}

/** `from` is a path as things are now, and `to` one as they will be when all is done. */
export type Operation =
  & { readonly isFolder: boolean }
  & (
    | { readonly kind: "create"; readonly from?: undefined; readonly to: string }
    | { readonly kind: "move" | "copy"; readonly from: string; readonly to: string }
    | { readonly kind: "trash"; readonly from: string; readonly to?: undefined }
  );

export interface Plan {
  readonly operations: readonly Operation[];
  /** The folder of the trash. */
  readonly trash: string;
}

/** Why an operation, given by its index, cannot be done or has failed. */
export interface Obstacle {
  readonly index: number;
  readonly reason: string;
}

/** By old path, where things are now; `undefined` for the trash. */
export type Moves = ReadonlyMap<string, string | undefined>;

export interface Outcome {
  /** The indexes of the operations that were done. */
  readonly done: readonly number[];
  /** It ended the work. */
  readonly obstacle: Obstacle | undefined;
  readonly moves: Moves;
  /** All is as it was before. */
  readonly isUntouched: boolean;
}

export interface Trashed {
  /** Where it lies in the trash. */
  readonly file: string;
  /** The file that says where it came from. */
  readonly record: string;
  /** Where it was. */
  readonly path: string;
  readonly isFolder: boolean;
  /** Local time, as in "2026-01-31T12:00:00". */
  readonly date: string;
}

export const listFolder = requestType<string, readonly Entry[]>("project.list");

/** Changes nothing. */
export const checkPlan = requestType<Plan, Obstacle | undefined>("project.check");

/** Checks again, and then never overwrites. */
export const applyPlan = requestType<Plan, Outcome>("project.apply");

/** The latest first. */
export const listTrash = requestType<string, readonly Trashed[]>("project.trashed");

export const restoreTrashed = requestType<Trashed>(
  "project.restore",
);
