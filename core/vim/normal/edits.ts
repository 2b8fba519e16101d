import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import {
  additions,
  type Binding,
  type Motion,
  type Operator,
  redox,
} from "../../engine/keys/entry.ts";
import { onSelection, overMotion } from "../memory/command.ts";
import { perform } from "./execute.ts";
import { characterMotions } from "../motions/character.ts";
import { lineMotions } from "../motions/line.ts";
import { appendAfter, insertBefore } from "../operators/block_insert.ts";
import {
  encodeRot13,
  lowercase,
  switchCase,
  switchCaseHere,
  uppercase,
} from "../operators/case.ts";
import { change } from "../operators/change.ts";
import { remove } from "../operators/delete.ts";
import { addHere, addToSelected } from "../operators/increment.ts";
import { joinBelow, joinSelected } from "../operators/join.ts";
import { replaceCharacters, replaceSelected } from "../operators/replace.ts";
import { indent, outdent } from "../operators/shift.ts";
import { yank, yankRegion, yankTrimmed } from "../operators/yank.ts";
import { reselect } from "./visual.ts";

/** A key that stands for an operator and a motion, as `x` does for `dl`. */
function shorthand(help: string, operator: Operator, motion: Motion): Binding {
  return { help, run: (state, input) => perform(state, overMotion(operator, motion, input)) };
}

/** Shifts the selection and keeps it, so that the key can be pressed again. */
function shiftKeeping(help: string, operator: Operator): Binding {
  const run: Binding["run"] = (state, input) =>
    reselect(perform(state, onSelection(operator, input)));
  return { help, when: additions, eachCursor: true, run };
}

/** In the Redox editor, `x` leaves the registers alone unless one is named. */
const strike: Operator = {
  ...remove,
  apply: (state, region, input) =>
    remove.apply(
      state,
      region,
      redox(state) ? { ...input, register: input.register ?? "_" } : input,
    ),
};

const hasTildeOperator = (state: State): boolean => state.options.tildeop;

export const editingKeys: Feature = {
  id: "editingKeys",
  operators: {
    d: remove,
    c: change,
    y: yank,
    zy: yankTrimmed,
    ">": indent,
    "<lt>": outdent,
    gu: lowercase,
    gU: uppercase,
    "g~": switchCase,
    "~": { ...switchCase, when: hasTildeOperator },
    "g?": encodeRot13,
    "g@": {
      help: "Nothing: there are no functions to call",
      apply: (state) => fail(state, "g@ calls a Vimscript function, and Jute has no Vimscript"),
    },
    "<Leader>y": {
      ...yank,
      help: "Yank to the clipboard",
      apply: (state, region) => yankRegion(state, region, "+"),
    },
  },
  normal: {
    x: { ...shorthand("Delete characters", strike, characterMotions.l), aliases: ["<Del>"] },
    X: shorthand("Delete characters before the cursor", remove, characterMotions.h),
    D: shorthand("Delete to the end of the line", remove, lineMotions.$),
    s: shorthand("Change characters", change, characterMotions.l),
    S: shorthand("Change lines", change, lineMotions._),
    C: shorthand("Change to the end of the line", change, lineMotions.$),
    Y: shorthand("Yank lines", yank, lineMotions._),
    r: replaceCharacters,
    "~": { ...switchCaseHere, when: (state) => !hasTildeOperator(state) },
    J: joinBelow("Join lines", true),
    gJ: joinBelow("Join lines as they are", false),
    "<C-a>": addHere("Add to the number", 1),
    "<C-x>": addHere("Subtract from the number", -1),
  },
  visualOperators: {
    x: { ...strike, aliases: ["<Del>"] },
    X: { ...remove, help: "Delete the lines, or the block", widens: "to lines unless block" },
    D: { ...remove, help: "Delete the lines, or to their ends", widens: "to lines or line ends" },
    s: change,
    S: { ...change, help: "Change the lines", aliases: ["R"], widens: "to lines" },
    C: { ...change, help: "Change the lines, or to their ends", widens: "to lines or line ends" },
    Y: { ...yank, help: "Yank the lines, or the block", widens: "to lines unless block" },
    I: insertBefore,
    A: appendAfter,
    r: replaceSelected,
    u: lowercase,
    U: uppercase,
    "~": switchCase,
    J: joinSelected("Join the lines", true),
    gJ: joinSelected("Join the lines as they are", false),
    "<C-a>": addToSelected("Add to the first number on each line", 1, false),
    "<C-x>": addToSelected("Subtract from the first number on each line", -1, false),
    "g<C-a>": addToSelected("Add more on each line: make a sequence", 1, true),
    "g<C-x>": addToSelected("Subtract more on each line", -1, true),
  },
  visual: {
    "<Tab>": shiftKeeping("Indent, keeping the selection", indent),
    "<S-Tab>": shiftKeeping("Outdent, keeping the selection", outdent),
  },
};
