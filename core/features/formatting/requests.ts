import { requestType } from "../../engine/request.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Captured } from "../../vim/shell/requests.ts";

/** A program that reads a text on its standard input, and writes it formatted. */
export interface Formatter {
  readonly name: string;
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
}

export type FoundFormatter =
  /** `isChosen`: the user or the project has asked for it, so it goes before a language server. */
  & { readonly isChosen: boolean }
  & ({ readonly formatter: Formatter } | { readonly obstacle: string });

export interface FormatterSearch {
  /** The words of 'formatter'. Without any, the usual formatters are looked for. */
  readonly command: readonly string[];
  readonly path: string;
  readonly filetype: string;
}

export const findFormatter = requestType<FormatterSearch, FoundFormatter | undefined>(
  "format.find",
);

/** Cancelling ends the program and all that it started. */
export const runFormatter = requestType<Formatter & { readonly input: Rope }, Captured>(
  "format.run",
);
