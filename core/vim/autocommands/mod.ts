import { UserError } from "../../base/user_error.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { during, modifying } from "../ex/modifiers.ts";
import { autocommandCommands } from "./commands.ts";
import { eventNamed } from "./events.ts";
import { autocommandFunctions, autocommandVariables } from "./functions.ts";
import { hasEntered, isAnswered, muted } from "./run.ts";
import { autocommandsFor } from "./store.ts";

function checkIgnored(state: State, { name }: OptionChange): State {
  if (name !== "eventignore") return state;
  const unknown = state.options.eventignore.split(",").find((each) =>
    each && each !== "all" && !eventNamed(each)
  );
  if (unknown) {
    throw new UserError(`Invalid value for 'eventignore': there is no event ${unknown}`, 474);
  }
  return state;
}

export const autocommands: Feature = {
  id: "autocommands",
  commands: {
    ...autocommandCommands,
    "noa[utocmd]": modifying(
      "Run a command without autocommands",
      (state, body) => during(state, muted, true, body),
    ),
  },
  functions: autocommandFunctions,
  variables: autocommandVariables,
  takesOver: (state, event, path) =>
    autocommandsFor(state, event, path).length > 0 && isAnswered(state, event),
  hooks: { OptionSet: checkIgnored, VimEnter: (state) => hasEntered.set(state, true) },
};
