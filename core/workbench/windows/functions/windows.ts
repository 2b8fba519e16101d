/** Functions for windows and tab pages (`:help window-functions`). */
import { UserError } from "../../../base/user_error.ts";
import { type Data, toInteger, toText } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import { asSeen } from "../../../engine/buffer/buffer_list.ts";
import { visitWindow } from "../../../engine/focus_events.ts";
import { type Arguments, type FunctionTable, returning } from "../../../engine/function.ts";
import { getOption } from "../../../engine/options/access.ts";
import type { State } from "../../../engine/state.ts";
import { type Frame, isLeaf } from "../../../engine/window/frame.ts";
import { findWindow, pages, scriptId, windowById } from "../../../engine/window/pages.ts";
import { allWindows, type Window } from "../../../engine/window/window.ts";
import { Layout, textHeight } from "../../../layout/layout.ts";
import { focusWindow, previousPageFocus } from "../../../layout/windows/focus.ts";
import {
  seenFrom,
  windowArgument,
  windowsOn,
  windowWithId,
} from "../../../vim/functions/arguments.ts";
import { shownLines } from "../../../vim/functions/places.ts";
import { leaveVisual } from "../../../vim/regions/selection.ts";
import { callFunction } from "../../../vim/script/evaluate.ts";
import { getVariable } from "../../../vim/script/variables.ts";
import { historyWindowPrompt } from "../history_window.ts";
import { neighbourOf } from "../navigate.ts";
import { bufferArgument } from "./arguments.ts";

function numberOf(state: State, window: Window | undefined): number {
  return window ? windowsOn(state, window.tab).indexOf(window.id) + 1 : 0;
}

/** For `winnr()`, as seen from a tab page's focused window. */
function windowNumber(state: State, focus: Window | undefined, which: Value | undefined): Data {
  if (!focus || which === undefined) return numberOf(state, focus);
  if (which === "$") return windowsOn(asSeen(state), focus.tab).length;
  if (which === "#") {
    return numberOf(state, findWindow(state, pages.get(state)[focus.tab - 1].previous));
  }
  const [, count, key] = /^(\d*)([hjkl])$/.exec(toText(which)) ?? [];
  if (!key) throw new UserError(`Invalid expression: ${toText(which)}`, 15);
  const steps = Number(count || 1) * (/[hk]/.test(key) ? -1 : 1);
  const view = seenFrom(state, focus);
  return numberOf(
    state,
    findWindow(state, neighbourOf(view, /[jk]/.test(key) ? "height" : "width", steps)),
  );
}

function tabNumber(state: State, [which]: Arguments): Data {
  if (which === undefined) return state.window.tab;
  if (which === "$") return pages.get(state).length;
  if (which === "#") return findWindow(state, previousPageFocus.get(state))?.tab ?? 0;
  throw new UserError(`Invalid expression: ${toText(which)}`, 15);
}

function layoutOf(frame: Frame): Data {
  if (isLeaf(frame)) return ["leaf", scriptId(frame.window)];
  return [frame.axis === "height" ? "col" : "row", frame.children.map(layoutOf)];
}

function typeOf(state: State, window: Window | undefined): string {
  if (!window) return "unknown";
  if (window === state.window && asSeen(state) !== state) return "autocmd";
  const view = seenFrom(state, window);
  if (historyWindowPrompt(view)) return "command";
  return getOption(view, "previewwindow")
    ? "preview"
    : view.buffer.options.buftype === "quickfix"
    ? view.buffer.driver?.name ?? "quickfix"
    : "";
}

function describeWindow(state: State, window: Window): Data {
  const view = seenFrom(state, window),
    [top, bottom] = shownLines(view),
    type = typeOf(state, window);
  return {
    winid: scriptId(window.id),
    winnr: numberOf(state, window),
    tabnr: window.tab,
    bufnr: window.buffer,
    height: textHeight(state, window),
    width: window.rect.width,
    winrow: window.rect.row + 1,
    wincol: window.rect.column + 1,
    textoff: new Layout(view).gutter,
    topline: top + 1,
    botline: bottom + 1,
    quickfix: type === "quickfix" || type === "loclist",
    loclist: type === "loclist",
    terminal: view.buffer.options.buftype === "terminal",
    winbar: 0,
    variables: getVariable(view, "w:"),
  };
}

function windowInformation(state: State, [id]: Arguments): Data {
  return pages.get(state).flatMap((_, index) => windowsOn(state, index + 1))
    .filter((each) => id === undefined || scriptId(each) === toInteger(id))
    .map((each) => describeWindow(state, windowById(state, each)));
}

function tabInformation(state: State, [tab]: Arguments): Data {
  return pages.get(state).map(({ focus }, index) => ({
    tabnr: index + 1,
    windows: windowsOn(state, index + 1).map(scriptId),
    variables: getVariable(seenFrom(state, windowById(state, focus)), "t:"),
  })).filter(({ tabnr }) => tab === undefined || tabnr === toInteger(tab));
}

function resizeCommands(state: State): string {
  const commands = windowsOn(state, 0).map((id, index) => {
    const window = windowById(state, id), number = index + 1;
    return `:${number}resize ${
      textHeight(state, window)
    }|vert :${number}resize ${window.rect.width}|`;
  });
  // One window's size can be undone by the next, so Vim sets all twice.
  return commands.join("").repeat(2);
}

function goTo(state: State, [id]: Arguments): State {
  const window = windowWithId(state, id);
  if (!window) return state;
  return returning(window === state.window ? state : focusWindow(leaveVisual(state), window.id), 1);
}

function executeIn(state: State, [id, ...rest]: Arguments): State {
  const window = windowWithId(state, id);
  if (!window) return returning(state, "");
  return visitWindow(state, window.id, (state) => callFunction(state, "execute", rest, returning));
}

/** A function of the window in its first argument. */
function measuring(
  none: Data,
  measure: (window: Window, state: State) => Data,
): (state: State, args: Arguments) => Data {
  return (state, [which]) => {
    const window = windowArgument(state, which);
    return window ? measure(window, state) : none;
  };
}

export const windowFunctions: FunctionTable = {
  "winnr(which?)": {
    help: `The number of this window, of the last ("$"), the previous ("#") or a neighbour ("2j")`,
    read: (state, [which]) => windowNumber(state, state.window, which),
  },
  "tabpagewinnr(tabnr, which?)": {
    help: "As winnr(), on any tab page",
    read: (state, [tab, which]) => windowNumber(state, windowArgument(state, 0, tab), which),
  },
  "tabpagenr(which?)": {
    help: "The number of this tab page, the last or the previous",
    read: tabNumber,
  },
  "tabpagebuflist(tabnr?)": {
    help: "The buffer of each window on a tab page",
    read(state: State, [tab = 0]: Arguments): Data {
      const ids = windowsOn(state, toInteger(tab));
      return ids.length > 0 ? ids.map((id) => windowById(state, id).buffer) : 0;
    },
  },
  "winbufnr(winnr)": { help: "A window's buffer", read: measuring(-1, ({ buffer }) => buffer) },
  "winheight(winnr)": {
    help: "A window's rows of text",
    read: measuring(-1, (window, state) => textHeight(state, window)),
  },
  "winwidth(winnr)": { help: "A window's columns", read: measuring(-1, ({ rect }) => rect.width) },
  "win_screenpos(winnr)": {
    help: "The row and column of a window's corner",
    read: measuring([0, 0], ({ rect }) => [rect.row + 1, rect.column + 1]),
  },
  "win_gettype(winnr?)": {
    help: "What is special about a window, if anything",
    read: (state, [which]) => typeOf(state, windowArgument(state, which)),
  },
  "getcmdwintype()": {
    help: "In the command-line window, its kind",
    read: (state) => historyWindowPrompt(state) ?? "",
  },
  "win_getid(winnr?, tabnr?)": {
    help: "A window's id, which never changes",
    read(state: State, [which, tab]: Arguments): Data {
      const window = which === 0 ? undefined : windowArgument(state, which, tab);
      return window ? scriptId(window.id) : 0;
    },
  },
  "win_id2win(id)": {
    help: "The number of a window on this tab page",
    read: (state, [id]) => windowsOn(state, 0).map(scriptId).indexOf(toInteger(id)) + 1,
  },
  "win_id2tabwin(id)": {
    help: "The numbers of a window's tab page and of the window",
    read(state: State, [id]: Arguments): Data {
      const window = windowWithId(state, id);
      return [window?.tab ?? 0, numberOf(state, window)];
    },
  },
  "win_findbuf(buf)": {
    help: "The ids of the windows that show a buffer",
    read: (state, [which]) =>
      allWindows(state).filter(({ buffer }) => buffer === bufferArgument(state, which)?.id)
        .sort((a, b) => a.tab - b.tab || numberOf(state, a) - numberOf(state, b))
        .map(({ id }) => scriptId(id)),
  },
  "win_gotoid(id)": { help: "Go to a window on any tab page", run: goTo },
  "win_execute(id, command, silent?)": {
    help: "As execute(), in another window",
    base: 1,
    run: executeIn,
  },
  "winlayout(tabnr?)": {
    help: "How a tab page is split, as nested lists",
    read(state: State, [tab = 0]: Arguments): Data {
      const page = pages.get(state)[(toInteger(tab) || state.window.tab) - 1];
      return page ? layoutOf(page.frame) : [];
    },
  },
  "winrestcmd()": {
    help: "The commands that give the windows their present sizes",
    read: resizeCommands,
  },
  "getwininfo(id?)": { help: "A dictionary for each window", read: windowInformation },
  "gettabinfo(tabnr?)": { help: "A dictionary for each tab page", read: tabInformation },
};
