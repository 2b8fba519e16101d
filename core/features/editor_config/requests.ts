import { requestType } from "../../engine/request.ts";

/** What EditorConfig says of a file. Names and values are in lower case. */
export type Properties = ReadonlyMap<string, string>;

export interface Configured {
  readonly properties: Properties;
  /** The files that could not be used. Each is reported once. */
  readonly problems: readonly string[];
}

export const readEditorConfig = requestType<string, Configured>("editorconfig.read");
