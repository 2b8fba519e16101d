/** Marks the misspelt words that show. The host is asked once about each word, in the background. */
import { bufferOf } from "../../engine/buffer/buffer_list.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { cancel, startRequest } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { visibleWindows, type Window } from "../../engine/window/window.ts";
import { Layout } from "../../layout/layout.ts";
import { screenRows } from "../../layout/rows.ts";
import { colorSyntax } from "../syntax/highlights.ts";
import { dictionariesOf, findMisspelt } from "./requests.ts";
import { checkedWords, widened, type Word, wordsIn } from "./words.ts";

/** Whether each word is misspelt; or "unusable" once the dictionary has failed. */
type Verdicts = ReadonlyMap<string, boolean> | "unusable";

interface Knowledge {
  /** By 'spelllang'. */
  readonly verdicts: ReadonlyMap<string, Verdicts>;
  readonly request: number | undefined;
}

const NOTHING: Knowledge = { verdicts: new Map(), request: undefined };
const knowledge = stateField(NOTHING);

/** Beyond this many, the verdicts on words that no longer show are dropped. */
const KEPT_WORDS = 10_000;

/** Due when the dictionaries or word lists may have changed. */
export function forgetVerdicts(state: State): State {
  const { request } = knowledge.get(state);
  return knowledge.set(request === undefined ? state : cancel(state, request), NOTHING);
}

function note(state: State, languages: string, found: Verdicts): State {
  const verdicts = new Map(knowledge.get(state).verdicts).set(languages, found);
  return knowledge.set(state, { verdicts, request: undefined });
}

/** Row by row, since a fold or a long line may lie between two. */
function shownWords(state: State, window: Window): Set<string> {
  const layout = new Layout(state, window);
  const { text } = layout;
  return new Set(
    screenRows(layout).flatMap((row) => {
      const { from, to } = row.left === 0 && text.codePointAt(row.to - 1) === 10
        ? row
        : widened(text, row);
      return wordsIn(text.sliceString(from, to), from).map(({ word }) => word);
    }),
  );
}

export function checkShownWords(state: State): State {
  if (!state.window.options.spell && state.otherWindows.size === 0) return state;
  const { verdicts, request } = knowledge.get(state);
  if (request !== undefined || state.world.headless) return state;
  const windows = visibleWindows(state).filter(({ options }) => options.spell);
  const byLanguages = Map.groupBy(windows, (window) => bufferOf(state, window).options.spelllang);
  for (const [languages, windows] of byLanguages) {
    const known = verdicts.get(languages);
    if (known === "unusable") continue;
    const shown = [...new Set(windows.flatMap((window) => [...shownWords(state, window)]))];
    const unknown = shown.filter((word) => !known?.has(word));
    if (known && unknown.length === 0) continue;
    const kept = known && known.size < KEPT_WORDS ? known : undefined;
    const words = kept ? unknown : shown;
    const learn = (state: State, misspelt: readonly string[]): State => {
      const found = new Map(kept);
      for (const word of words) found.set(word, false);
      for (const word of misspelt) found.set(word, true);
      return note(state, languages, found);
    };
    const giveUp = (state: State, reason: string): State =>
      tell(note(state, languages, "unusable"), reason, "warning");
    const question = { ...dictionariesOf(state, languages), words };
    const sent = startRequest(state, findMisspelt, question, learn, giveUp);
    return knowledge.set(sent.state, { verdicts, request: sent.id });
  }
  return state;
}

export function markMisspelt(state: State, view: VisibleText): Decoration[] {
  const { window, buffer } = view;
  if (!window.options.spell) return [];
  const known = knowledge.get(state).verdicts.get(buffer.options.spelllang);
  if (known === undefined || known === "unusable") return [];
  const stretch = widened(buffer.text, view);
  const colors = colorSyntax(state, { ...view, ...stretch })
    .filter((decoration) => decoration.kind === "highlight");
  // As in Vim, the word that is being typed is left in peace.
  const isTyped = ({ to }: Word): boolean =>
    state.mode.kind === "insert" && window === state.window && to === window.cursor;
  return checkedWords(state, buffer, stretch, colors)
    .filter((word) => known.get(word.word) && !isTyped(word))
    .map(({ from, to }) => ({ kind: "highlight", from, to, role: "spell.bad" }));
}
