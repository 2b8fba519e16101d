import type { Feature } from "../../engine/feature.ts";
import { paragraphOperators } from "../format/paragraphs.ts";
import { reindentOperators } from "../format/reindent.ts";
import { abbreviationCommands } from "./abbreviation_commands.ts";
import { digraphCommands, digraphFunctions } from "./digraphs.ts";
import { editingKeys } from "./editing_keys.ts";
import { enteringKeys } from "./enter.ts";
import { insertHandler } from "./handler.ts";
import { movingKeys } from "./moves.ts";
import { sourceKeys } from "./sources.ts";
import { forgetClosers } from "./pairs/added.ts";

export const insert: Feature = {
  id: "insert",
  modes: { insert: insertHandler },
  normal: enteringKeys,
  insert: { ...editingKeys, ...movingKeys, ...sourceKeys },
  operators: { ...paragraphOperators, ...reindentOperators },
  hooks: {
    BetweenKeys: (state) =>
      state.mode.kind === "insert" || state.mode.suspended ? state : forgetClosers(state),
  },
  functions: digraphFunctions,
  commands: { ...abbreviationCommands, ...digraphCommands },
};
