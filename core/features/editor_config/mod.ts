import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { type Details, onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { trimEditedLines } from "../../workbench/files/tidy.ts";
import { applyProperties } from "./options.ts";
import { type Properties, readEditorConfig } from "./requests.ts";

const configured = bufferField<Properties>(new Map());

function configure(state: State, path: string | undefined): State {
  if (path === undefined || !state.options.detect || state.buffer.driver) return state;
  return ask(state, readEditorConfig, path, (state, { properties, problems }) => {
    const told = problems.reduce((state, problem) => tell(state, problem, "warning"), state);
    return applyProperties(configured.set(told, properties), properties);
  }, (state) => state);
}

function named(state: State): State {
  return configure(state, state.buffer.path);
}

/** A buffer that has the text of its file is saved as it is. */
function tidy(state: State): State {
  const { buffer } = state;
  const properties = configured.get(buffer);
  const { options, text, saved } = buffer;
  if (properties.size === 0 || options.binary || text.equals(saved.text)) return state;
  const final = properties.get("insert_final_newline");
  if (final === "true" || final === "false") {
    state = updateBuffer(state, { options: { ...options, endofline: final === "true" } });
  }
  const trims = properties.get("trim_trailing_whitespace") === "true" && options.modifiable;
  return trims ? trimEditedLines(state) : state;
}

function beforeWrite(state: State, { match }: Details): State {
  return match === state.buffer.path ? tidy(state) : configure(later(state, tidy), match);
}

/** Listed after the languages' options and the guessed indent, which it overrules. */
export const editorConfig: Feature = {
  id: "editorConfig",
  hooks: { ...onOpen(named), BufFilePost: named, BufWritePre: beforeWrite },
};
