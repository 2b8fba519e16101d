/** `:filetype` and `:syntax`, and the scripts that run for a file type. */
import { UserError } from "../../base/user_error.ts";
import { toText } from "../../base/values/convert.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import { remark } from "../../engine/message.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { forEach, later, sequence } from "../../engine/tasks.ts";
import { addAutocommand, removeAutocommands } from "../../vim/autocommands/commands.ts";
import { allAutocommands } from "../../vim/autocommands/store.ts";
import { noteIgnored } from "../../vim/ex/assign_option.ts";
import { lengthToBar } from "../../vim/ex/parse.ts";
import { loadDetectors, runFromRuntime } from "../../vim/runtime/commands.ts";
import { foldersIn } from "../../vim/runtime/search.ts";
import { runCommands } from "../../vim/script/evaluate.ts";
import { deleteVariable, getVariable, setVariable } from "../../vim/script/variables.ts";
import { knownLanguages } from "../../workbench/languages/language.ts";
import { INLINE_MARKDOWN } from "../../workbench/languages/types/prose.ts";
import { detect, detectAgain } from "../syntax/setup.ts";

/** The kinds of script that a file type has, with the names that Vim gives their parts. */
const KINDS = {
  plugin: { group: "filetypeplugin", stem: "ftplugin", files: ["%.vim", "%_*.vim", "%/*.vim"] },
  indent: { group: "filetypeindent", stem: "indent", files: ["%.vim"] },
};

/** By `:filetype off`, which `:syntax on` takes back. */
const wasSwitchedOff = stateField(false);

function unsetting(state: State, name: string): State {
  return getVariable(state, name) === undefined ? state : deleteVariable(state, name);
}

function loadFor(state: State, kind: keyof typeof KINDS, filetype: string): State {
  const { stem, files } = KINDS[kind], undo = getVariable(state, `b:undo_${stem}`);
  const names = filetype.split(".").filter((name) => /^[\w-]+$/.test(name));
  return sequence(
    state,
    (state) => undo === undefined ? state : runCommands(state, toText(undo)),
    (state) => unsetting(unsetting(state, `b:undo_${stem}`), `b:did_${stem}`),
    // Scripts in `after` add to what Vim's own would have put there.
    (state) => setVariable(state, `b:undo_${stem}`, 'execute ""'),
    (state) =>
      forEach(
        state,
        names,
        (state, name) =>
          runFromRuntime(
            state,
            files.map((file) => `${stem}/${file.replace("%", name)}`),
            "",
            true,
          ),
      ),
  );
}

/** As in Vim they are autocommands, which plugin managers run by the name of their group. */
export function switchScripts(state: State, kind: keyof typeof KINDS, isOn: boolean): State {
  const { group, stem } = KINDS[kind];
  if (!isOn) return removeAutocommands(state, (each) => each.group === group);
  if (allAutocommands(state).some((each) => each.group === group)) return state;
  const run = (state: State, filetype: string): State => loadFor(state, kind, filetype);
  const command = `runtime! ${stem}/<amatch>.vim`;
  return addAutocommand(state, { group, event: "FileType", pattern: "*", command, run, script: 0 });
}

export function switchDetection(state: State, isOn: boolean): State {
  const switched = setOption(wasSwitchedOff.set(state, !isOn), "detect", isOn);
  if (!isOn) return unsetting(switched, "g:did_load_filetypes");
  const noting = later(switched, (state) => setVariable(state, "g:did_load_filetypes", 1));
  return loadDetectors(noting, foldersIn(state, "runtimepath"));
}

function filetype(state: State, { argument }: ExCall): State {
  const words = argument.replace(/".*/, "").split(/\s+/).filter(Boolean), last = words.at(-1);
  if (!last) return remark(state, `Language: ${state.buffer.options.filetype || "plain text"}`);
  const kinds = words.slice(0, -1).filter((word) => word === "plugin" || word === "indent");
  if (kinds.length < words.length - 1 || !["on", "off", "detect"].includes(last)) {
    throw new UserError(
      `:filetype takes [plugin] [indent] and on, off or detect, not "${argument}"`,
      475,
    );
  }
  const switched = kinds.reduce((state, kind) => switchScripts(state, kind, last !== "off"), state);
  if (last === "detect") return detectAgain(switched);
  return last === "off" && kinds.length > 0 ? switched : switchDetection(switched, last === "on");
}

const RULES =
  "case clear cluster conceal foldlevel include iskeyword keyword list match region reset spell sync"
    .split(" ");

function syntax(state: State, { argument }: ExCall): State {
  const [word] = /^\w*/.exec(argument)!;
  if (word === "") {
    return remark(state, `Syntax colours are ${state.options.syntaxcolors ? "on" : "off"}`);
  }
  if (RULES.includes(word)) {
    return /^(?:reset|clear)$/.test(word) ? state : noteIgnored(state, `:syntax ${word}`);
  }
  if (word === "off") return setOption(unsetting(state, "g:syntax_on"), "syntaxcolors", false);
  if (!["on", "enable", "manual"].includes(word)) {
    throw new UserError(`:syntax takes "on" or "off", not "${word}"`, 410);
  }
  const colored = detect(setOption(setVariable(state, "g:syntax_on", 1), "syntaxcolors", true));
  return wasSwitchedOff.get(state) ? switchDetection(colored, true) : colored;
}

/** Jute has no syntax files to load, but autocommands count on the event. */
export function announceSyntax(state: State): State {
  const { filetype: match } = state.buffer.options;
  return state.options.syntaxcolors ? fire(state, "Syntax", { match }) : state;
}

function setFiletype(state: State, { argument }: ExCall): State {
  const [, isFallback, name] = /^(FALLBACK\s+)?([^\s"]*)/.exec(argument)!;
  return isFallback && state.buffer.options.filetype !== ""
    ? state
    : setOption(state, "filetype", name, "local");
}

export const filetypeCommands: ExTable = {
  "sy[ntax]": {
    help: "Turn syntax colours on or off; Vim's rules are accepted, and have no effect",
    bang: true,
    // The patterns of a rule may hold a `|`.
    argument: (rest) =>
      /^(?:match|region|keyword|sync)\b/.test(rest) ? rest.length : lengthToBar(rest),
    complete: () => ["on", "off"],
    run: syntax,
  },
  "filet[ype]": {
    help:
      "Turn the detection of languages, or their `plugin` and `indent` scripts, on or off; or `detect` again",
    argument: "text",
    complete: () => ["on", "off", "detect", "plugin", "indent"],
    run: filetype,
  },
  "setf[iletype]": {
    help: "Set this buffer's language",
    argument: "text",
    complete: (state) =>
      knownLanguages.get(state).map(({ name }) => name).filter((name) => name !== INLINE_MARKDOWN),
    run: setFiletype,
  },
};
