import { commandLine } from "./cmdline/mod.ts";
import { perLanguage } from "./config/language_options.ts";
import { config } from "./config/mod.ts";
import { cursors } from "./cursors/mod.ts";
import type { Feature } from "./engine/feature.ts";
import { ex } from "./ex/mod.ts";
import { files } from "./files/mod.ts";
import { git } from "./git/mod.ts";
import { help } from "./help/mod.ts";
import { insert } from "./insert/mod.ts";
import { lsp } from "./lsp/mod.ts";
import { project } from "./project/mod.ts";
import { search } from "./search/mod.ts";
import { store } from "./store/mod.ts";
import { syntax } from "./syntax/mod.ts";
import { view } from "./view/mod.ts";
import { vim } from "./vim/mod.ts";
import { windows } from "./windows/mod.ts";

/** Later features win contested keys, paint over earlier ones, and run their hooks after them. */
export const FEATURES: readonly Feature[] = [
  ...config,
  ...vim,
  ...insert,
  ...commandLine,
  ...ex,
  ...files,
  ...store,
  ...windows,
  ...project,
  ...help,
  ...syntax,
  perLanguage,
  ...git,
  ...lsp,
  ...search,
  ...view,
  cursors,
];
