import { onOpen, type OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { setOption } from "../../engine/options/access.ts";
import { detectLanguage } from "../../workbench/languages/detect.ts";
import { modelineFiletype } from "../../workbench/languages/modeline.ts";
import { highlights } from "./highlights.ts";
import { guessIndent } from "./indent_style.ts";
import { applyCustoms, applyIndent, leaveCustoms } from "./customs.ts";
import { knownLanguages, languageOf } from "../../workbench/languages/language.ts";
import { type FileSettings, readSettings } from "./requests.ts";
import { NO_SPANS } from "./spans.ts";

/** The 'filetype' that detection gave. Any other is the user's choice, and stays. */
const detected = bufferField("");

export function detect(state: State): State {
  const { buffer } = state;
  const { filetype } = buffer.options;
  if (filetype !== detected.get(buffer) && filetype !== "") return state;
  const found = modelineFiletype(state) ?? detectLanguage(state, buffer.path, buffer.text);
  return found === filetype
    ? state
    : setOption(detected.set(state, found), "filetype", found, "local");
}

/** All of it waits for the host, so none of it comes before the first frame. Keys wait too. */
function setUpBuffer(state: State): State {
  if (!state.options.detect || state.buffer.driver) return state;
  const settle = (state: State): State =>
    applyIndent(
      detect(state),
      state.options.guessindent ? guessIndent(state.buffer.text) : undefined,
    );
  const onSettings = (state: State, { languages, problems }: FileSettings): State => {
    const told = problems.reduce((state, problem) => tell(state, problem, "warning"), state);
    return settle(knownLanguages.set(told, languages));
  };
  return ask(state, readSettings, undefined, onSettings, settle);
}

function followFiletype(state: State, { name }: OptionChange): State {
  if (name !== "filetype") return state;
  state = leaveCustoms(state);
  const plain = highlights.set(state, NO_SPANS);
  const language = languageOf(state);
  if (!language) return plain;
  const options = { ...state.buffer.options, filetype: language.name };
  // `:set` sets the value for new buffers too, but a language belongs to one file.
  const global = state.options.filetype === "" ? state.options : { ...state.options, filetype: "" };
  const named = updateBuffer({ ...plain, options: global }, { options });
  return state.options.detect ? applyCustoms(named, language) : named;
}

/** Takes on the indent that the text has now, as after a formatter with a style of its own. */
export function adoptIndent(state: State): State {
  const guessed = state.options.detect ? guessIndent(state.buffer.text) : undefined;
  return guessed ? applyIndent(state, guessed) : state;
}

/** Finds the language anew, whatever the buffer had. */
export function detectAgain(state: State): State {
  return detect(detected.set(state, state.buffer.options.filetype));
}

/** A new script has no `#!` line until it is written. */
function detectLate(state: State): State {
  return state.options.detect && state.buffer.options.filetype === "" ? detect(state) : state;
}

export const languageSetup: Feature = {
  id: "languageSetup",
  commentForms(state: State): readonly string[] {
    const { lineComment, blockComment } = languageOf(state) ?? {};
    return [lineComment ? `${lineComment}%s` : "", blockComment?.join("%s") ?? ""];
  },
  hooks: {
    ...onOpen(setUpBuffer),
    BufFilePost: setUpBuffer,
    BufWritePost: detectLate,
    OptionSet: followFiletype,
  },
};
