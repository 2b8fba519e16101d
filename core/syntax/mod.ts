import type { Feature } from "../engine/feature.ts";
import { commentToggle } from "./comment_toggle.ts";
import { foldCommands } from "./fold_commands.ts";
import { foldMotions } from "./fold_motions.ts";
import { indentGuides } from "./guides.ts";
import { colorSyntax } from "./highlights.ts";
import { nodeSelection } from "./node_selection.ts";
import { syntaxObjects } from "./objects.ts";
import { markPair } from "./pairs.ts";
import { setup } from "./setup.ts";

export const syntax: readonly Feature[] = [
  setup,
  syntaxObjects,
  nodeSelection,
  commentToggle,
  foldCommands,
  { motions: foldMotions },
  { decorate: colorSyntax },
  { decorate: indentGuides },
  { decorate: markPair },
];
