import { requestType } from "../../engine/request.ts";

/** One line of a config file that means something, with the lines that continue it. */
export type Statement =
  & { readonly line: number }
  & (
    | { readonly kind: "table" }
    /** `path` is the table's name followed by the key. */
    | { readonly kind: "setting"; readonly path: readonly string[]; readonly value: unknown }
    | { readonly kind: "mistake"; readonly problem: string }
  );

export type Setting = Extract<Statement, { kind: "setting" }>;

/** Reads TOML statement by statement, so that one mistake spoils no other line. */
export const parseConfig = requestType<string, readonly Statement[]>("config.parse");
