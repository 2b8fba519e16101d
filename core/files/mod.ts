import type { Feature } from "../engine/feature.ts";
import { autosave } from "./autosave.ts";
import { editCommands } from "./edit_commands.ts";
import { stopLoading } from "./loading.ts";
import { mixedEnds } from "./mixed_ends.ts";
import { writeCommands } from "./write_commands.ts";

export const files: readonly Feature[] = [
  editCommands,
  writeCommands,
  mixedEnds,
  autosave,
  { hooks: { closing: stopLoading } },
];
