import type { Feature } from "../../engine/feature.ts";
import { appendCommands } from "./append.ts";
import { previewEx, runEx } from "./execute.ts";
import { lineCommands } from "./lines.ts";
import { listingCommands } from "./listings.ts";
import { modifierCommands } from "./modifiers.ts";
import { moveCommands } from "./move.ts";
import { normalCommands } from "./normal.ts";
import { printCommands } from "./print.ts";
import { setCommands } from "./set.ts";
import { whiteSpaceCommands } from "./white_space.ts";
import { inertOptions } from "./inert_options.ts";
import { behaviorCommands } from "./behave.ts";
import { filterCommands } from "./filter.ts";
import { noteOrigin } from "./verbose.ts";

export const ex: Feature = {
  id: "ex",
  ex: { run: runEx, preview: previewEx },
  get options() {
    return inertOptions();
  },
  hooks: { OptionSet: noteOrigin },
  commands: {
    ...lineCommands,
    ...appendCommands,
    ...moveCommands,
    ...whiteSpaceCommands,
    ...printCommands,
    ...normalCommands,
    ...setCommands,
    ...modifierCommands,
    ...listingCommands,
    ...filterCommands,
    ...behaviorCommands,
  },
};
