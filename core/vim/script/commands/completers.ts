/** The kinds of completion that scripts name (`:help :command-complete`). */
import { UserError } from "../../../base/user_error.ts";
import { byteLength } from "../../../base/values/bytes.ts";
import { toText } from "../../../base/values/convert.ts";
import { List } from "../../../base/values/list.ts";
import type { Completer } from "../../../engine/command.ts";
import { type Arguments, type FunctionTable, returning } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { type Subject, subjectOf, withCandidates } from "../../cmdline/candidates.ts";
import { parseHead } from "../../ex/parse.ts";
import {
  completeExpression,
  completeFunction,
  completeVariable,
  environmentNames,
} from "../completion.ts";
import { callFunction } from "../evaluate.ts";

const OWN: Readonly<Record<string, Completer>> = {
  buffer: "buffer",
  command: "command",
  diff_buffer: "buffer",
  dir: "folder",
  environment: environmentNames,
  expression: completeExpression,
  file: "file",
  file_in_path: "file in path",
  function: completeFunction,
  option: "option",
  shellcmd: "file",
  var: completeVariable,
};

/** These complete as the argument of a built-in command does, if it does. */
const MODELS: Readonly<Record<string, string>> = {
  arglist: "argdelete",
  augroup: "augroup",
  behave: "behave",
  color: "colorscheme",
  compiler: "compiler",
  cscope: "cscope",
  event: "doautocmd",
  filetype: "setfiletype",
  help: "help",
  highlight: "highlight",
  history: "history",
  locale: "language",
  mapclear: "mapclear",
  mapping: "map",
  menu: "menu",
  messages: "messages",
  packadd: "packadd",
  runtime: "runtime",
  scriptnames: "scriptnames",
  sign: "sign",
  syntax: "setfiletype",
  syntime: "syntime",
  tag: "tag",
  tag_listfiles: "tag",
  user: "",
};

export const COMPLETION_KINDS: readonly string[] = [
  ...Object.keys(OWN),
  ...Object.keys(MODELS),
  "custom",
  "customlist",
];

export function isCompletionKind(kind: string): boolean {
  return COMPLETION_KINDS.includes(kind.split(",")[0]);
}

/** A `custom` function gives lines, which are filtered; a `customlist` one gives the final list. */
export function completerFor({ registry }: State, kind: string, script: number): Completer {
  const [name, callee] = kind.split(/,(.*)/);
  if (!callee) {
    return OWN[name] ?? parseHead(registry, MODELS[name]).command?.complete ?? (() => []);
  }
  return {
    ask: (state, next, { word, line, cursor }) =>
      callFunction(
        state,
        callee,
        [word, line, byteLength(line.slice(0, cursor))],
        (state, found) => {
          if (found instanceof List) {
            return next(state, found.items.filter((item) => typeof item === "string"));
          }
          return next(
            state,
            toText(found).split("\n").filter((text) => text !== "" && text.startsWith(word)),
          );
        },
        { script },
      ),
    isFinal: true,
  };
}

function completions(state: State, [pattern, type]: Arguments): State {
  const line = toText(pattern), kind = toText(type), argument = line.replace(/\*$/, "");
  if (kind !== "cmdline" && !isCompletionKind(kind)) {
    throw new UserError(`Invalid argument: ${kind}`, 475);
  }
  const subject: Subject | undefined = kind === "cmdline"
    ? subjectOf(state, line)
    : { completer: completerFor(state, kind, 0), argument, line };
  if (!subject) return returning(state, []);
  return withCandidates(state, subject, (state, { typed, items }) => {
    const isPath = subject.completer === "file" || subject.completer === "folder";
    const word = /\S*$/.exec(subject.argument)![0],
      folder = word.slice(0, word.length - typed.length);
    return returning(
      state,
      items.map(({ text, label }) => (isPath ? folder : "") + (label ?? text)),
    );
  });
}

export const completionFunctions: FunctionTable = {
  "fullcommand(name, vim9?)": {
    help: "The full name of an Ex command",
    compute: ([name], { registry }) => parseHead(registry, toText(name)).command?.name ?? "",
  },
  "getcompletion(text, kind, filtered?)": {
    help: "What Tab would offer on the command line",
    run: completions,
  },
};
