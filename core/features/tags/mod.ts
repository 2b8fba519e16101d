/** Tags and the preview window (`:help tags-and-searches`). */
import { UserError } from "../../base/user_error.ts";
import type { Completer, ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Binding, Operator } from "../../engine/keys/entry.ts";
import { launch } from "../../engine/launch.ts";
import type { State } from "../../engine/state.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { findTags } from "./files.ts";
import { tagFunctions } from "./functions.ts";
import { goBack, goForward, goToMatch, goToTag, type Manner, selectAgain } from "./jumps.ts";
import { checkOnePreview, closePreview, goToPreview, inPreview, previewWindow } from "./preview.ts";
import { wordAtCursor } from "./stack.ts";
import { listMatches, printStack } from "./listings.ts";

const tagNames: NonNullable<Feature["tagNames"]> = (state, text, next) =>
  findTags(
    state,
    { text, kind: "prefix", ignoreCase: false },
    (state, tags) => next(state, [...new Set(tags.map(({ name }) => name))]),
  );

const typedTag: Completer = {
  ask(state, next): State {
    const typed = state.commandLine?.text.slice(0, state.commandLine.cursor) ?? "";
    return tagNames(state, /\S*$/.exec(typed)![0], next);
  },
};

const NAMED = { range: "number", bang: true, argument: "text", complete: typedTag } as const;

function byName(help: string, manner: Manner): ExCommand {
  const run = (state: State, { argument: name, count, bang }: ExCall): State => {
    const how = { ...manner, bang };
    if (name !== "") return goToTag(state, { name, atCursor: false }, how, count);
    if (manner.selects) return selectAgain(state, how);
    if (manner.where === "preview") return goToMatch(state, how, (index) => index, false);
    return goForward(state, how, count ?? 1);
  };
  return { ...NAMED, help, run };
}

function withName(prefix: string, where: Manner["where"], there: string): ExTable {
  const [tag, select, jump] = prefix === ""
    ? ["ta[g]", "ts[elect]", "tj[ump]"]
    : prefix === "s"
    ? ["sta[g]", "sts[elect]", "stj[ump]"]
    : ["pt[ag]", "pts[elect]", "ptj[ump]"];
  return {
    [tag]: byName(`Go to a tag${there}; /NAME is a pattern`, { where }),
    [select]: byName(`Pick one of a tag's matches${there}`, { where, selects: "always" }),
    [jump]: byName(`Go to a tag${there}, and pick if it has several matches`, {
      where,
      selects: "among several",
    }),
  };
}

function amongMatches(prefix: string, where: Manner["where"], there: string): ExTable {
  const moving = (
    which: string,
    to: (index: number, count: number) => number,
    isStep: boolean,
  ): ExCommand => ({
    help: `Go to the tag's ${which} match${there}`,
    range: "number",
    bang: true,
    run: (state, { count = 1, bang }) =>
      goToMatch(state, { where, bang }, (index) => to(index, count), isStep),
  });
  return {
    [`${prefix}tn[ext]`]: moving("next", (index, count) => index + count, true),
    [`${prefix}tp[revious]`]: {
      ...moving("previous", (index, count) => index - count, true),
      aliases: [`${prefix}tN[ext]`],
    },
    [`${prefix}tf[irst]`]: {
      ...moving("first", (_, count) => count - 1, false),
      aliases: [`${prefix}tr[ewind]`],
    },
    [`${prefix}tl[ast]`]: moving("last", () => Infinity, false),
  };
}

function onWord(help: string, manner: Manner, ...aliases: string[]): Binding {
  const run: Binding["run"] = (state, { count, hasCount }) => {
    const name = wordAtCursor(state);
    if (name === "") throw new UserError("No identifier under the cursor", 349);
    const height = hasCount && manner.where !== "here" ? count : undefined;
    return goToTag(
      state,
      { name, atCursor: name[0] !== "/" },
      { ...manner, height },
      height ? 1 : count,
    );
  };
  return { help, aliases, run };
}

function onSelection(help: string, selects?: Manner["selects"]): Operator {
  const apply: Operator["apply"] = (state, { from, to }) => {
    const [name] = state.buffer.text.sliceString(from, Math.min(to, from + 1000)).split("\n");
    return goToTag(state, { name, atCursor: false }, { where: "here", selects });
  };
  return { help, unrepeatable: true, apply };
}

export const tags: Feature = {
  id: "tags",
  tagNames,
  normal: {
    "<C-]>": onWord("Go to the definition of the word", { where: "here" }),
    "g]": onWord("Pick one of the word's definitions", { where: "here", selects: "always" }),
    "g<C-]>": onWord("Go to the word's definition, or pick one of several", {
      where: "here",
      selects: "among several",
    }),
    "<C-t>": {
      help: "Go back from a definition",
      run: (state, { count }) => goBack(state, count, false),
    },
    "<C-w>]": onWord("Open the word's definition in a split", { where: "split" }, "<C-w><C-]>"),
    "<C-w>g]": onWord("As `g]`, in a split", { where: "split", selects: "always" }, "<C-w><C-g>]"),
    "<C-w>g<C-]>": onWord(
      "As `g<C-]>`, in a split",
      { where: "split", selects: "among several" },
      "<C-w><C-g><C-]>",
    ),
    "<C-w>}": onWord("Preview the word's definition", { where: "preview" }),
    "<C-w>g}": onWord("As `g<C-]>`, in the preview window", {
      where: "preview",
      selects: "among several",
    }, "<C-w><C-g>}"),
    "<C-w>P": { help: "Go to the preview window", run: goToPreview },
    "<C-w>z": {
      help: "Close the preview window",
      aliases: ["<C-w><C-z>"],
      run: (state) => closePreview(state, false),
    },
  },
  visualOperators: {
    "<C-]>": onSelection("Go to the selected tag"),
    "g]": onSelection("Pick one of the selected tag's matches", "always"),
    "g<C-]>": onSelection(
      "Go to the selected tag, or pick one of several matches",
      "among several",
    ),
  },
  commands: {
    ...withName("", "here", ""),
    ...withName("s", "split", " in a split"),
    ...withName("p", "preview", " in the preview window"),
    ...amongMatches("", "here", ""),
    ...amongMatches("p", "preview", " in the preview window"),
    "lt[ag]": {
      ...NAMED,
      help: "Go to a tag, and put its matches in the location list",
      run: listMatches,
    },
    tags: { help: "Print the tag stack", run: printStack },
    "po[p]": {
      help: "Go back from a definition",
      range: "number",
      bang: true,
      run: (state, { count = 1, bang }) => goBack(state, count, bang),
    },
    "pp[op]": {
      help: "As :pop, in the preview window",
      range: "number",
      bang: true,
      run: (state, { count = 1, bang }) =>
        previewWindow(state)
          ? inPreview(state, (state) => goBack(state, count, bang))
          : goToPreview(state),
    },
    "ped[it]": {
      help: "Open a file in the preview window",
      bang: true,
      argument: "text",
      complete: "file",
      run(state, { argument, bang }): State {
        const isHere = argument === "" && !previewWindow(state);
        return inPreview(
          state,
          (state) =>
            isHere
              ? state
              : runEx(state, `edit${bang ? "!" : ""} ${argument.replaceAll("|", "\\|")}`),
        );
      },
    },
    "pc[lose]": {
      help: "Close the preview window",
      bang: true,
      run: (state, { bang }) => closePreview(state, bang),
    },
  },
  functions: tagFunctions,
  hooks: {
    OptionSet: checkOnePreview,
    ArgumentsOpened(state): State {
      const { tag: name } = launch.get(state);
      return name ? goToTag(state, { name, atCursor: false }, { where: "here" }) : state;
    },
  },
};
