import type { Feature } from "../engine/feature.ts";
import { argumentList } from "./argument_list.ts";
import { autosave } from "./autosave.ts";
import { editCommands } from "./edit_commands.ts";
import { goingToFiles } from "./go_to_file.ts";
import { stopLoading } from "./loading.ts";
import { mixedEnds } from "./mixed_ends.ts";
import { nameCommands } from "./name_commands.ts";
import { outsideChanges } from "./outside.ts";
import { readOnlyWarning } from "./read_only.ts";
import { fileStatus } from "./status.ts";
import { tidyOnSave } from "./tidy.ts";
import { writeCommands } from "./write_commands.ts";

export const files: readonly Feature[] = [
  editCommands,
  writeCommands,
  nameCommands,
  argumentList,
  goingToFiles,
  mixedEnds,
  tidyOnSave,
  autosave,
  outsideChanges,
  fileStatus,
  readOnlyWarning,
  { hooks: { closing: stopLoading } },
];
