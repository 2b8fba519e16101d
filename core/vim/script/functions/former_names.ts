/** The names that some functions had in early Vims, and still have in old scripts. */
import type { FunctionTable } from "../../../engine/function.ts";
import { calling } from "../run/calls.ts";

const PRESENT: Readonly<Record<string, readonly [name: string, ...first: string[]]>> = {
  "buffer_exists(buffer)": ["bufexists"],
  "buffer_name(buffer?)": ["bufname"],
  "buffer_number(buffer?)": ["bufnr"],
  "file_readable(name)": ["filereadable"],
  "highlight_exists(name)": ["hlexists"],
  "highlightID(name)": ["hlID"],
  "last_buffer_nr()": ["bufnr", "$"],
};

export const formerNames: FunctionTable = Object.fromEntries(
  Object.entries(PRESENT).map(([signature, [name, ...first]]) => [signature, {
    help: `As ${name}(${first.map((text) => `"${text}"`)})`,
    compute: (args) => calling(name, [...first, ...args]),
  }]),
);
