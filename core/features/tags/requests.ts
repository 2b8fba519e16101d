import { requestType } from "../../engine/request.ts";

export interface Wanted {
  /** A name, the start of names, or a Vim pattern. */
  readonly text: string;
  readonly kind: "name" | "prefix" | "pattern";
  readonly ignoreCase: boolean;
}

export interface TagLines {
  readonly path: string;
  readonly lines: readonly string[];
}

/** For each of the files, its lines for the names wanted. */
export const readTags = requestType<
  { readonly paths: readonly string[]; readonly wanted: Wanted },
  readonly TagLines[]
>("tags.read");
