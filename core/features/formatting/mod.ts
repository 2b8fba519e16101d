import { firstNonBlank } from "../../base/text/lines.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Operator } from "../../engine/keys/entry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { filterLines } from "../../vim/shell/commands.ts";
import { format, formatOnSave } from "./format.ts";

/** Takes the place of Vim's own operator while the option names a command. */
function filteringThrough(name: "formatprg" | "equalprg", then: Transition): Operator {
  return {
    help: `Filter lines through '${name}', if that is set`,
    when: (state) => state.buffer.options[name] !== "",
    apply: (state, { firstLine, lastLine }) =>
      sequence(
        state,
        (state) => filterLines(state, firstLine, lastLine, state.buffer.options[name]),
        then,
      ),
  };
}

function toLastChangedLine(state: State): State {
  const { text, changeEnd } = state.buffer;
  return moveCursor(state, firstNonBlank(text, text.lineAt(changeEnd)));
}

export const formatting: Feature = {
  id: "formatting",
  commands: {
    "form[at]": { help: "Format the buffer or a range of lines", range: "all", run: format },
  },
  operators: {
    gq: filteringThrough("formatprg", toLastChangedLine),
    "=": filteringThrough("equalprg", (state) => state),
  },
  hooks: { BufWritePre: formatOnSave },
};
