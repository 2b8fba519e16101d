/** What a server asks of the user: to choose an answer, or to look at a document. */
import type { ShowDocumentParams } from "vscode-languageserver-protocol";
import { event } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { delay, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt } from "../../engine/tasks.ts";
import { loadFile, openFile } from "../../workbench/files/open.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { openedPicker } from "../../workbench/picker/picker.ts";
import { fromPosition, goToSpot } from "./locations.ts";
import { toPath } from "./positions.ts";
import { isUndisturbed } from "./query.ts";
import { answerServer } from "./requests.ts";
import { brief } from "./servers.ts";
import { whenIdle } from "../../engine/idle.ts";

export interface Choices {
  readonly ticket: number;
  readonly server: string;
  readonly message: string;
  readonly actions: readonly { readonly title: string }[];
}

/** A question waits until no key has been typed for this long, so that none answers it by accident. */
const CALM_MS = 400;
const TEXT_LENGTH = 300;

/** The question that is on show. */
const shown = stateField<Choices | undefined>(undefined);

function answer(state: State, ticket: number, result: unknown): State {
  return request(state, answerServer, { ticket, result });
}

function show(state: State, choices: Choices): State {
  const { ticket, server, message, actions } = choices;
  const text = `${server}: ${brief(message.replace(/\s+/g, " "), TEXT_LENGTH)}`;
  const opened = openPicker(shown.set(state, choices), {
    title: text,
    source: actions,
    browse: true,
    transient: true,
    hint: "Enter answers, Esc dismisses",
    describe: ({ title }) => ({ label: brief(title, TEXT_LENGTH) }),
    accept: (state, action) => answer(shown.set(state, undefined), ticket, action),
  });
  return tell(opened, text);
}

function showWhenCalm(state: State, choices: Choices): State {
  const { inputs } = state.typed;
  return request(
    state,
    delay,
    CALM_MS,
    (state) =>
      state.typed.inputs === inputs && isUndisturbed(state) && !shown.get(state)
        ? show(state, choices)
        : showWhenCalm(state, choices),
  );
}

export const choicesOffered = event<Choices>(showWhenCalm);

/** A question whose picker was closed has been answered with "none". */
export function followChoices(state: State): State {
  const choices = shown.get(state);
  if (!choices || state.tasks || openedPicker.get(state)?.picker.source === choices.actions) {
    return state;
  }
  return answer(shown.set(state, undefined), choices.ticket, null);
}

/** A server opens files, but no other program: the address of anything else is only shown. */
export const documentOffered = event<ShowDocumentParams & { ticket: number; server: string }>(
  (state, { ticket, server, uri, external, takeFocus, selection }) =>
    whenIdle(state, (state) => {
      const path = external ? undefined : toPath(uri);
      if (path === undefined || (takeFocus !== false && !isUndisturbed(state))) {
        const told = tell(state, `${server} points to ${brief(path ?? uri, TEXT_LENGTH)}`);
        return answer(told, ticket, { success: false });
      }
      const open = (state: State): State => {
        if (takeFocus === false) return loadFile(state, path);
        return selection
          ? goToSpot(state, { path, position: fromPosition(selection.start) })
          : openFile(state, path);
      };
      return attempt(state, open, (state, failure) => answer(state, ticket, { success: !failure }));
    }),
);
