/** Vim's completion on request: Ctrl-N, Ctrl-P and Ctrl-X (`:help ins-completion`). */
import type { Feature } from "../../../engine/feature.ts";
import type { Binding } from "../../../engine/keys/entry.ts";
import type { State } from "../../../engine/state.ts";
import { fail, later } from "../../../engine/tasks.ts";
import { beginCompletion, endCompletion } from "./course.ts";
import { findCommandWords, findFileNames } from "./files.ts";
import { findLines, findNextLines } from "./lines.ts";
import { completionPopups } from "./menu.ts";
import { menuKeys } from "./menu_keys.ts";
import { listItems } from "./places.ts";
import { currentSession, type Kind, lastSession, type Session, type Source } from "./session.ts";
import { findPhrases, findWords } from "./words.ts";
import { completionFunctions, completionVariables, findByFunction } from "./functions.ts";
import { UserError } from "../../../base/user_error.ts";

/** The completion that the same Ctrl-X keys add to, where they are typed again. */
function continued(state: State, kind: Kind): Session | undefined {
  const session = currentSession(state);
  // A word of one letter is never a match, and yet may be whole.
  const isWhole = session && (session.all.length > 0 || session.shown.length === 1);
  return isWhole && session.source.kind === kind ? session : undefined;
}

function keywords(state: State, backward: boolean, isLocal: boolean): State {
  const earlier = continued(state, "keyword");
  isLocal = earlier?.source.isLocal ?? (isLocal && !currentSession(state));
  const flags = isLocal ? ["."] : listItems(state.buffer.options.complete);
  const find = earlier ? findPhrases(flags, backward, earlier) : findWords(flags, backward);
  return beginCompletion(state, { kind: "keyword", backward, isLocal, find });
}

function lines(state: State): State {
  const find = continued(state, "whole_line")?.isInserted ? findNextLines : findLines;
  return beginCompletion(state, { kind: "whole_line", backward: true, keys: ["\x0c"], find });
}

/** Words from the place that a letter of 'complete' names. */
function wordsFrom(what: string, kind: Kind, key: string, flag: string): Binding {
  const run = (state: State): State => {
    const { thesaurusfunc } = state.buffer.options;
    if (kind === "thesaurus" && thesaurusfunc !== "") {
      return beginCompletion(state, { kind, keys: [key], find: findByFunction(thesaurusfunc) });
    }
    if ((kind === "dictionary" || kind === "thesaurus") && state.buffer.options[kind] === "") {
      return fail(state, `No file is named in '${kind}'`);
    }
    const earlier = flag === "i" || flag === "d" ? continued(state, kind) : undefined;
    const find = earlier ? findPhrases(["i"], false, earlier) : findWords([flag]);
    return beginCompletion(state, { kind, keys: [key], find });
  };
  return { help: `Complete the word from ${what}`, run };
}

function byFunction(name: "omnifunc" | "completefunc", kind: Kind, key: string): Binding {
  const run = (state: State): State => {
    const callee = state.buffer.options[name];
    if (callee === "") throw new UserError(`No function is named in '${name}'`, 764);
    return beginCompletion(state, { kind, keys: [key], find: findByFunction(callee) });
  };
  return { help: `Complete by '${name}'`, run };
}

function completing(help: string, source: Source, ...aliases: string[]): Binding {
  return { help, aliases, run: (state) => beginCompletion(state, source) };
}

export const insertCompletion: Feature = {
  id: "insertCompletion",
  dependsOn: [lastSession],
  functions: completionFunctions,
  variables: completionVariables,
  insert: {
    "<C-n>": {
      help: "Complete the word, searching forwards",
      run: (state) => keywords(state, false, false),
    },
    "<C-p>": {
      help: "Complete the word, searching backwards",
      run: (state) => keywords(state, true, false),
    },
    "<C-x><C-n>": {
      help: "As Ctrl-N, in this buffer only; after a match, add the word that follows it elsewhere",
      run: (state) => keywords(state, false, true),
    },
    "<C-x><C-p>": {
      help: "As Ctrl-X Ctrl-N, searching backwards",
      run: (state) => keywords(state, true, true),
    },
    "<C-x><C-l>": {
      help: "Complete the line; again, add the line that follows it elsewhere",
      run: lines,
    },
    "<C-x><C-k>": wordsFrom("the files in 'dictionary'", "dictionary", "\x0b", "k"),
    "<C-x><C-t>": wordsFrom("the files in 'thesaurus'", "thesaurus", "\x14", "s"),
    "<C-x><Tab>": wordsFrom("this file and those it includes", "path_patterns", "\t", "i"),
    "<C-x><C-d>": wordsFrom("the macros defined here or included", "path_defines", "\x04", "d"),
    "<C-x><C-]>": wordsFrom("the tags", "tags", "\x1d", "t"),
    "<C-x><C-o>": byFunction("omnifunc", "omni", "\x0f"),
    "<C-x><C-u>": byFunction("completefunc", "function", "\x15"),
    "<C-x><C-f>": completing("Complete the file name", {
      kind: "files",
      keys: ["\x06"],
      find: findFileNames,
    }),
    "<C-x><C-v>": completing("Complete as the command line would", {
      kind: "cmdline",
      keys: ["\x16", "\x11"],
      find: findCommandWords,
    }, "<C-x><C-q>"),
    "<C-x><C-x>": {
      help: "As Ctrl-X, but start anew rather than add to the match",
      run: (state) => endCompletion(later(state, (state) => ({ ...state, pending: ["\x18"] }))),
    },
    "<C-x><C-z>": { help: "End the completion, leaving the text", run: endCompletion },
    "<C-x>": { help: "With any other key, end the completion", run: endCompletion },
  },
  hooks: {
    // A script that is called meanwhile may leave Insert mode for a moment.
    BetweenKeys: (state) =>
      state.mode.kind === "insert" || state.tasks ? state : lastSession.set(state, undefined),
  },
};

/** Its keys win over those above while a completion is under way. */
export const insertMenu: Feature = {
  id: "insertMenu",
  dependsOn: [lastSession],
  popups: completionPopups,
  hasMenu: (state) => completionPopups(state).length > 0,
  insert: menuKeys,
};
