import type { Language } from "../entry.ts";
import { DATA } from "./data.ts";
import { MANAGED } from "./managed.ts";
import { NATIVE } from "./native.ts";
import { PROSE_TYPES } from "./prose.ts";
import { SCRIPTS } from "./scripts.ts";
import { SETTINGS } from "./settings.ts";
import { WEB } from "./web.ts";

/** Every entry as it is written, before Linguist's names are added. */
export const ENTRIES: readonly Language[] = [
  ...NATIVE,
  ...MANAGED,
  ...SCRIPTS,
  ...WEB,
  ...DATA,
  ...SETTINGS,
  ...PROSE_TYPES,
];
