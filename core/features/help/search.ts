/** `:helpgrep` */
import { compilePattern } from "../../base/pattern/pattern.ts";
import { offsetAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExTable } from "../../engine/command.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import type { QuickfixEntry } from "../quickfix/entry.ts";
import { announcing, listEntries } from "../quickfix/fill.ts";
import { QUICKFIX } from "../quickfix/list.ts";
import { pair } from "../quickfix/pair.ts";
import { type Mention, searchManual } from "./requests.ts";
import { helpWidth, openHelp } from "./window.ts";

function entryOf({ page, position, text }: Mention, width: number): QuickfixEntry {
  const open = (state: State): State =>
    sequence(
      state,
      (state) => openHelp(state, page, width),
      (state) => moveCursor(state, offsetAt(state.buffer.text, position)),
    );
  return { path: undefined, module: page, position, text, valid: true, open };
}

export const helpSearch: ExTable = pair("helpg[rep]", "lh[elpgrep]", {
  help: "Search the manual for a pattern, and put the matches in the LIST",
  argument: "rest",
  run(state, owner, { argument }, command): State {
    // The manual has one language, so Vim's way to name one changes nothing.
    const source = argument.replace(/@[a-z]{2}$/, "");
    if (source === "") throw new UserError("Argument required: a pattern", 471);
    compilePattern(source);
    const width = helpWidth(state);
    const list = (state: State, found: readonly Mention[]): State => {
      if (found.length === 0) throw new UserError(`No match: ${source}`, 480);
      const entries = found.map((mention) => entryOf(mention, width));
      const how = { title: `:${command} ${argument}`, command, jump: true };
      // A location list belongs to the window of the manual.
      return sequence(
        state,
        entries[0].open!,
        (state) =>
          listEntries(state, entries, {
            ...how,
            owner: owner === QUICKFIX ? owner : state.window.id,
          }),
      );
    };
    return announcing(state, command, (state) => ask(state, searchManual, { source, width }, list));
  },
});
