import { replaceText } from "../../engine/buffer/edit.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import type { State, Transition } from "../../engine/state.ts";
import { clampLine, lineText } from "../../base/text/lines.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { goToLine } from "./cursor.ts";
import { handleKeysUntil, sequence } from "../../engine/tasks.ts";
import { globalSum } from "../search/substitute/report.ts";
import { runEx } from "./execute.ts";

/** Reads lines up to one that is a lone dot, and puts them in place of `first` to `last`. */
function enterLines(state: State, first: number, last: number, { bang, argument }: ExCall): State {
  const { text, options } = state.buffer;
  const finish = (lines: readonly string[]): Transition => (state) => {
    const { text, lineless } = state.buffer;
    const from = lineless ? 0 : text.lineStart(first);
    const to = lineless ? text.length : text.lineStart(last + 1);
    const changes = lines.length > 0 || first <= last;
    const entered = changes
      ? replaceText(state, from, to, lines.map((line) => line + "\n").join(""))
      : state;
    return goToLine(entered, first + lines.length - 1);
  };
  const read = (state: State, lines: readonly string[], above: string): State =>
    openCommandLine(state, {
      prompt: "",
      text: options.autoindent === bang ? "" : /^[ \t]*/.exec(above)?.[0],
      cancel: finish(lines),
      accept: (state, line) =>
        line.trimStart() === "." ? finish(lines)(state) : read(state, [...lines, line], line),
    });
  // In a script, the lines have come with the command.
  if (argument !== "") {
    const given = argument.slice(1).split("\n");
    const end = given.indexOf(".");
    const rest = end < 0 ? "" : given.slice(end + 1).join("\n");
    const entered = finish(end < 0 ? given : given.slice(0, end));
    return rest === "" ? entered(state) : sequence(state, entered, (state) => runEx(state, rest));
  }
  // `:global` has no lines to give, and none are asked for.
  if (globalSum.get(state)) return finish([])(state);
  const above = lineText(text, clampLine(text, first <= last ? first : first - 1));
  return handleKeysUntil(read(state, [], above), ({ commandLine }) => !commandLine);
}

function entering(where: string, run: ExCommand["run"]): ExCommand {
  const help = `Type lines ${where}, ending with a lone dot; ! toggles 'autoindent'`;
  return {
    help,
    range: "line",
    bang: true,
    argument: (rest) => /^[|\n]/.test(rest) ? rest.length : 0,
    run,
  };
}

export const appendCommands: ExTable = {
  "a[ppend]": {
    ...entering("below a line", (state, call) => enterLines(state, call.last + 1, call.last, call)),
    zero: true,
  },
  "i[nsert]": entering(
    "above a line",
    (state, call) => enterLines(state, call.last, call.last - 1, call),
  ),
  "c[hange]": {
    ...entering(
      "in place of a range",
      (state, call) => enterLines(state, call.first, call.last, call),
    ),
    count: true,
  },
};
