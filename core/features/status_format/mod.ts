/**
 * 'statusline', 'tabline' and 'titlestring'. Their expressions may change variables and wait, so they
 * are worked out when the keys have run out, and the view draws what they gave.
 */
import type { OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { visitWindow } from "../../engine/focus_events.ts";
import { errorCount, tell } from "../../engine/message.ts";
import { setOption } from "../../engine/options/access.ts";
import { addFeature } from "../../engine/registry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, ensure, forEach, sequence } from "../../engine/tasks.ts";
import { findWindow, scriptId, tabLineHeight } from "../../engine/window/pages.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { hasStatusLine } from "../../layout/layout.ts";
import { parseFillChars } from "../../layout/option_values.ts";
import { type CustomBars, customBars } from "../../layout/status.ts";
import { muted } from "../../vim/autocommands/run.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { deleteVariable, getVariable, setVariable } from "../../vim/script/variables.ts";
import { evaluateText, expandFormat } from "./expand.ts";
import { fitted, type Token } from "./fit.ts";

const FORMATS = ["statusline", "tabline", "titlestring"] as const;
const LONGEST_TITLE = 200;

/** What the bars depend on, as it was when they were last worked out. */
const shownFor = stateField<readonly unknown[]>([]);

function inputsOf(state: State): unknown[] {
  const {
    window,
    buffer,
    otherWindows,
    otherBuffers,
    mode,
    options,
    world,
    commandLine,
    typed,
    requests,
  } = state;
  return [
    window,
    buffer,
    otherWindows,
    otherBuffers,
    mode,
    options,
    world,
    commandLine,
    typed,
    requests,
  ];
}

function withVariables(
  state: State,
  variables: Readonly<Record<string, number | string>>,
  body: Transition,
): State {
  const entries = Object.entries(variables);
  return ensure(
    entries.reduce((state, [name, value]) => setVariable(state, name, value), state),
    body,
    (state) =>
      entries.reduce(
        (state, [name]) =>
          getVariable(state, name) === undefined ? state : deleteVariable(state, name),
        state,
      ),
  );
}

/** As in Vim, a format that fails is emptied, so that its error shows once. */
function workOut(
  state: State,
  name: (typeof FORMATS)[number],
  id: number,
  store: (bars: CustomBars, tokens: readonly Token[]) => CustomBars,
): State {
  const local = name === "statusline" ? findWindow(state, id)?.options.statusline : "";
  const format = local || state.options[name];
  if (format === "") return state;
  const actual = {
    "g:actual_curbuf": `${state.buffer.id}`,
    "g:actual_curwin": `${scriptId(state.window.id)}`,
  };
  const expand = (state: State, format: string): State =>
    visitWindow(
      state,
      id,
      (state) =>
        withVariables(state, actual, (state) =>
          expandFormat(state, format, (state, tokens) =>
            customBars.update(state, (bars) =>
              store(bars, tokens)))),
    );
  const body: Transition = (state) =>
    format.startsWith("%!")
      ? withVariables(
        state,
        { "g:statusline_winid": scriptId(id) },
        (state) => evaluateText(state, format.slice(2), expand),
      )
      : expand(state, format);
  const giveUp: Transition = (state) =>
    visitWindow(
      state,
      id,
      (state) => setOption(state, name, "", format === state.options[name] ? "both" : "local"),
    );
  const errors = errorCount.get(state);
  // Ctrl-C counts too, or a format that never ends would start again.
  return attempt(state, (state) =>
    ensure(state, body, (state, failure) => {
      if (!failure && errorCount.get(state) === errors) return state;
      const cause = state.message ? `${state.message.text}. ` : "";
      return giveUp(tell(state, `${cause}'${name}' was emptied`, "error"));
    }));
}

function statusLine(state: State, id: number): State {
  const window = findWindow(state, id);
  if (!window || !hasStatusLine(state, window)) return state;
  const { stl, stlnc } = parseFillChars(state.options.fillchars),
    fill = window === state.window ? stl : stlnc;
  return workOut(state, "statusline", id, (bars, tokens) => ({
    ...bars,
    windowRows: new Map(bars.windowRows).set(id, fitted(tokens, window.rect.width, fill)),
  }));
}

function tabLine(state: State): State {
  if (tabLineHeight(state) === 0) return state;
  const { window: { id }, world: { columns } } = state;
  return workOut(
    state,
    "tabline",
    id,
    (bars, tokens) => ({ ...bars, tabRow: fitted(tokens, columns, " ") }),
  );
}

function title(state: State): State {
  if (!state.options.title) return state;
  return workOut(state, "titlestring", state.window.id, (bars, tokens) => ({
    ...bars,
    title: fitted(tokens, LONGEST_TITLE, "").map(({ text }) => text).join(""),
  }));
}

/** The bars that are no longer custom go first. The others stay until they are replaced. */
function withoutUnused(state: State): State {
  const { statusline, tabline } = state.options,
    { windowRows, tabRow, title } = customBars.get(state);
  const used = [...windowRows].filter(([id]) =>
    findWindow(state, id) && (statusline || findWindow(state, id)?.options.statusline)
  );
  return customBars.set(state, {
    windowRows: new Map(used),
    tabRow: tabline ? tabRow : undefined,
    title,
  });
}

function refresh(state: State): State {
  const ids = visibleWindows(state).map(({ id }) => id);
  const all: Transition = (state) =>
    sequence(state, (state) => forEach(state, ids, statusLine), tabLine, title);
  return ensure(
    state,
    (state) => during(state, muted, true, all),
    (state) => shownFor.set(withoutUnused(state), inputsOf(state)),
  );
}

function refreshAtRest(state: State): State {
  const { typeahead, typed, tasks } = state, inputs = inputsOf(state);
  const isAtRest = !typeahead && typed.next === typed.inputs.length && !tasks;
  const isStale = inputs.some((input, index) => input !== shownFor.get(state)[index]);
  return isAtRest && isStale ? refresh(shownFor.set(state, inputs)) : state;
}

function formatSet(state: State, { name }: OptionChange): State {
  return FORMATS.some((format) => format === name) ? watching(state) : state;
}

/** Until a format is set, no key pays for this. */
function watching(state: State): State {
  const id = "statusRefresh";
  const isWanted = FORMATS.some((name) => state.options[name]) || state.window.options.statusline;
  return isWanted && !state.registry.feature(id)
    ? addFeature(state, { id, hooks: { BetweenKeys: refreshAtRest } })
    : state;
}

const REDRAW = { bang: true, run: refresh };

export const statusFormat: Feature = {
  id: "statusFormat",
  commands: {
    "redraws[tatus]": { ...REDRAW, help: "Work out 'statusline' again" },
    "redrawt[abline]": { ...REDRAW, help: "Work out 'tabline' again" },
  },
  hooks: { OptionSet: formatSet, Starting: watching },
};
