/** `[I`, `:djump` and their kin: a word or a macro in this file and those that it includes. */
import { compilePattern, type Pattern } from "../../base/pattern/pattern.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import { lastLine, lineText } from "../../base/text/lines.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { UserError } from "../../base/user_error.ts";
import { bufferName, shortPath } from "../../engine/buffer/buffer.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { sequence, whenLoaded } from "../../engine/tasks.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { print } from "../../vim/ex/output.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { patternOptions } from "../../vim/search/memory.ts";
import { literalPattern, wordAt } from "../../vim/search/word.ts";
import { movingOn } from "../../workbench/files/leave.ts";
import { goToPosition, openFile } from "../../workbench/files/open.ts";
import { goToBuffer } from "../../workbench/windows/buffers.ts";
import { splitFor } from "../../workbench/windows/split_for.ts";
import { inPreview } from "../tags/preview.ts";
import { type Stretch, type Walk, walkIncludes } from "./walk.ts";

type Action = "show" | "list" | "jump" | "split" | "preview";

interface Search {
  readonly source: string;
  /** Only lines that 'define' matches count. */
  readonly isMacro: boolean;
  readonly action: Action;
  readonly first: number;
  readonly last: number;
  readonly count: number;
  readonly skipsComments: boolean;
}

interface Found {
  readonly path: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

/** As in Vim, this knows only C's comments, and only from the line itself. */
function isInComment(before: string): boolean {
  return !/^\s*#\s*define/.test(before) && /\/\/|(?:\/\*|^\s*\*)(?!.*\*\/)/.test(before);
}

function matchesIn(state: State, stretches: readonly Stretch[], search: Search): Found[] {
  const options = { ...patternOptions(state), smartCase: false };
  const pattern = compilePattern(search.source, options);
  const define: Pattern | undefined = search.isMacro
    ? compilePattern(state.buffer.options.define)
    : undefined;
  const found: Found[] = [];
  for (const { path, text: whole, first, last } of stretches) {
    for (let line = first; line <= last; line++) {
      const text = lineText(whole, line);
      const lead = define ? define.matchString(text)?.to : 0;
      const column = lead === undefined ? undefined : pattern.matchString(text, lead)?.from;
      if (column === undefined || (define && /\w\W/.test(text.slice(lead, column)))) continue;
      if (define || !search.skipsComments || !isInComment(text.slice(0, column))) {
        found.push({ path, line, column, text });
      }
    }
  }
  return found;
}

function printMatches(state: State, all: readonly Found[]): State {
  const lines = all.flatMap(({ path, line, text }, index) => {
    const row = `${String(index + 1).padStart(3)}: ${String(line + 1).padStart(4)} ${text}`;
    if (index > 0 ? all[index - 1].path === path : !(path ?? state.buffer.path)) return row;
    return [onOneLine(path ? shortPath(state, path) : bufferName(state, state.buffer)), row];
  });
  return print(state, lines.join("\n"));
}

function act(state: State, { stretches }: Walk, search: Search): State {
  const { action, count, isMacro } = search;
  const all = matchesIn(state, stretches, search);
  const found = all[action === "list" ? 0 : count - 1];
  if (!found) {
    throw isMacro
      ? new UserError("Could not find the definition", 388)
      : new UserError("Could not find the pattern", 389);
  }
  if (action === "list") return printMatches(state, all);
  const { path, line, text } = found;
  if (path === undefined && line === cursorLine(state) && action !== "preview") {
    throw new UserError("The match is on this line", 387);
  }
  if (action === "show") return print(state, text);
  const { id } = state.buffer;
  const arrive: Transition = (state) =>
    path === undefined
      ? sequence(
        state.buffer.id === id ? recordJump(state) : goToBuffer(state, id),
        (state) => goToPosition(state, found),
      )
      : movingOn(state, "none", (state) => openFile(state, path, found));
  const go: Transition = (state) => sequence(state, arrive, unfoldCursor);
  if (action === "preview") return inPreview(state, go);
  return action === "split" ? splitFor(state, {}, go) : go(state);
}

function run(state: State, search: Search): State {
  compilePattern(search.source, patternOptions(state));
  return walkIncludes(state, search.first, search.last, (state, walk) => act(state, walk, search));
}

function onWord(help: string, isMacro: boolean, action: Action, isBelow: boolean): Binding {
  return {
    help,
    run: (state, { count, hasCount }) =>
      whenLoaded(state, (state) => {
        const word = wordAt(state, state.window.cursor);
        if (!word?.isKeyword) throw new UserError("No identifier under the cursor", 349);
        const [first, last] = [isBelow ? cursorLine(state) + 1 : 0, lastLine(state.buffer.text)];
        const source = literalPattern(state, word, false, true);
        return run(state, {
          source,
          isMacro,
          action,
          first,
          last,
          count,
          skipsComments: !hasCount && action !== "list",
        });
      }),
  };
}

/** The argument is a count, and then a word or a pattern between slashes. */
function onPattern(help: string, isMacro: boolean, action: Action): ExCommand {
  const search = (state: State, { argument, first, last, bang }: ExCall): State => {
    const [, digits, text] = /^(?:(\d+)\s+)?(.*)$/s.exec(argument)!;
    if (text === "") throw new UserError("Argument required: a word or /pattern/", 471);
    const { pattern: source, rest = "" } = text[0] === "/"
      ? splitPattern(text.slice(1), "/")
      : { pattern: `\\<${text}\\>` };
    if (rest.trim() !== "") throw new UserError(`Trailing characters: ${rest}`, 488);
    return run(state, {
      source,
      isMacro,
      action,
      first,
      last,
      count: Number(digits ?? 1),
      skipsComments: !bang && action !== "list",
    });
  };
  return { help, range: "all", bang: true, argument: "text", run: search };
}

function checkPath(state: State, { bang }: ExCall): State {
  return walkIncludes(state, 0, lastLine(state.buffer.text), (state, { inclusions }) => {
    const lines = inclusions.filter(({ path }) => bang || !path)
      .map(({ name, depth, path }) =>
        onOneLine(`${"  ".repeat(depth)}${name}  ${path ? shortPath(state, path) : "NOT FOUND"}`)
      );
    return print(
      state,
      lines.join("\n") || (bang ? "No included files" : "All included files were found"),
    );
  });
}

function keysFor(letter: string, what: string): Record<string, Binding> {
  const isMacro = letter === "d";
  const [capital, control] = [letter.toUpperCase(), `<C-${letter}>`];
  return {
    [`[${letter}`]: onWord(`Show the first ${what}`, isMacro, "show", false),
    [`]${letter}`]: onWord(`Show the next ${what}`, isMacro, "show", true),
    [`[${capital}`]: onWord(`List each ${what}`, isMacro, "list", false),
    [`]${capital}`]: onWord(`List each ${what} from here on`, isMacro, "list", true),
    [`[${control}`]: onWord(`Go to the first ${what}`, isMacro, "jump", false),
    [`]${control}`]: onWord(`Go to the next ${what}`, isMacro, "jump", true),
    [`<C-w>${letter}`]: {
      ...onWord(`Open the first ${what} in a split`, isMacro, "split", false),
      aliases: [`<C-w>${control}`],
    },
  };
}

/** Completion must stay quick in a huge file, and what a file includes is named near its top. */
const LINES_FOR_COMPLETION = 5000;

const includedTexts: Feature["includedTexts"] = (state, next) => {
  const last = Math.min(lastLine(state.buffer.text), LINES_FOR_COMPLETION);
  return walkIncludes(state, 0, last, (state, { stretches }) => {
    const texts = new Set(stretches.filter(({ path }) => path).map(({ text }) => text));
    return next(state, [...texts].map((text) => text.toString()));
  });
};

export const includes: Feature = {
  id: "includes",
  includedTexts,
  normal: { ...keysFor("i", "line with the word"), ...keysFor("d", "definition of the macro") },
  commands: {
    "is[earch]": onPattern("Show the first line with a word, in included files too", false, "show"),
    "il[ist]": onPattern("List the lines with a word, in included files too", false, "list"),
    "ij[ump]": onPattern("Go to the first line with a word, in included files too", false, "jump"),
    "isp[lit]": onPattern("As :ijump, in a split", false, "split"),
    "ps[earch]": onPattern("As :ijump, in the preview window", false, "preview"),
    "ds[earch]": onPattern("Show the first definition of a macro", true, "show"),
    "dli[st]": onPattern("List the definitions of a macro", true, "list"),
    "dj[ump]": onPattern("Go to the first definition of a macro", true, "jump"),
    "dsp[lit]": onPattern("As :djump, in a split", true, "split"),
    "che[ckpath]": {
      help: "List the included files that are missing, or with ! all",
      bang: true,
      run: checkPath,
    },
  },
};
