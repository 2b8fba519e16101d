import { commandLine } from "./cmdline/mod.ts";
import { cursors } from "./cursors/mod.ts";
import type { Feature } from "./engine/feature.ts";
import { ex } from "./ex/mod.ts";
import { files } from "./files/mod.ts";
import { insert } from "./insert/mod.ts";
import { lsp } from "./lsp/mod.ts";
import { search } from "./search/mod.ts";
import { syntax } from "./syntax/mod.ts";
import { view } from "./view/mod.ts";
import { vim } from "./vim/mod.ts";
import { windows } from "./windows/mod.ts";

/** Later features win contested keys, paint over earlier ones, and run their hooks after them. */
export const FEATURES: readonly Feature[] = [
  ...vim,
  ...insert,
  ...commandLine,
  ...ex,
  ...files,
  ...windows,
  ...syntax,
  ...lsp,
  ...search,
  ...view,
  cursors,
];
