/** Functions that read keys, type them, or ask the user (`:help interactive-functions`). */
import { type Stack, stackItems, stackOf } from "../../base/collections/stack.ts";
import { type Data, isTrue, toInteger, toList, toText } from "../../base/values/convert.ts";
import { type CommandLine, openCommandLine } from "../../engine/command_line.ts";
import { stateField } from "../../engine/field.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { takeInput } from "../../engine/input.ts";
import {
  CTRL_C,
  ENTER,
  ESC,
  isCharacter,
  type Key,
  keysToText,
  textToKeys,
} from "../../engine/keys/key.ts";
import { clearMessage } from "../../engine/message.ts";
import { modeName, type State } from "../../engine/state.ts";
import {
  fail,
  handleKeysUntil,
  isInsideKeys,
  later,
  pushTask,
  readKey,
} from "../../engine/tasks.ts";
import type { Typeahead } from "../../engine/typeahead.ts";
import { asNormal } from "../ex/normal.ts";
import { INTERRUPTED } from "../script/run/unwind.ts";
import { running } from "../autocommands/run.ts";

const savedTypeahead = stateField<Stack<State["typeahead"]>>(undefined);

function feed(state: State, [text, given = ""]: Arguments): State {
  const flags = toText(given), keys = textToKeys(toText(text));
  const run: Typeahead = {
    keys,
    next: 0,
    times: 1,
    remap: !flags.includes("n"),
    typed: flags.includes("t"),
    leaderless: flags.includes("n"),
  };
  const waiting = stackItems(state.typeahead);
  const typeahead = stackOf(
    keys.length === 0 ? waiting : flags.includes("i") ? [...waiting, run] : [run, ...waiting],
  );
  const fed = { ...state, typeahead };
  if (!flags.includes("x")) return fed;
  const isDone = ({ typeahead, commandLine, mode }: State): boolean =>
    !typeahead && !commandLine && mode.kind !== "insert";
  return asNormal(
    fed,
    (state) =>
      flags.includes("!")
        ? handleKeysUntil(state, isDone)
        : pushTask(state, { kind: "keys", outer: undefined, escapes: 0 }),
  );
}

function getKey(state: State, [waits]: Arguments, asText: boolean): State {
  const give = (state: State, key: Key | undefined): State => {
    const isText = asText || (key !== undefined && !isCharacter(key));
    return returning(state, isText ? keysToText(key ? [key] : []) : key?.codePointAt(0));
  };
  if (waits === undefined) {
    return readKey(
      state,
      (state, key) => key === CTRL_C ? fail(state, INTERRUPTED) : give(state, key),
    );
  }
  const taken = state.typeahead || !isInsideKeys(state) ? takeInput(state) : undefined;
  if (typeof taken?.input !== "string") return give(state, undefined);
  return give(isTrue(waits) ? state : taken.state, taken.input);
}

/** Shows a question, which `:silent` must not hide. */
function asking(state: State, text: string): State {
  return { ...state, message: { text, level: "info", time: state.now } };
}

/** Reads a line in the middle of a command. Of a prompt with several lines, the last stands before it. */
function askLine(
  state: State,
  question: string,
  details: Partial<CommandLine>,
  answer: (text: string | undefined) => Data,
): State {
  const { commandLine: outer, pending, held, message } = state, lines = question.split("\n");
  const opened = openCommandLine({ ...state, pending: [], held: [] }, {
    history: "@",
    ...details,
    prompt: lines.at(-1)!,
    accept: (state, text) => returning(state, answer(text)),
    cancel: (state) => returning(state, answer(undefined)),
  });
  const above = lines.length > 1 ? asking(opened, lines.slice(0, -1).join("\n") + "\n") : opened;
  const back = later(above, (state) => ({ ...state, pending, held, message: outer && message }));
  return handleKeysUntil(back, ({ commandLine }) => commandLine === outer);
}

function input(
  state: State,
  [prompt, text = ""]: Arguments,
  secret: boolean,
  cancelled: Data = "",
): State {
  return askLine(
    state,
    toText(prompt),
    { text: toText(text), secret },
    (text) => text ?? cancelled,
  );
}

function chooseFromList(state: State, [list]: Arguments): State {
  const question = [...toList(list).items.map(toText), "Type a number, or nothing to cancel: "];
  return askLine(state, question.join("\n"), { history: "#" }, (text) => toInteger(text ?? 0));
}

function confirm(state: State, [question, given = "", initial = 1]: Arguments): State {
  const choices = (toText(given) || "&Ok").split("\n"), usual = toInteger(initial);
  const marked = choices.map((choice) => choice.includes("&") ? choice : `&${choice}`);
  const letters = marked.map((choice) => /&(.)/u.exec(choice)?.[1].toLowerCase());
  const labels = marked.map((choice, at) =>
    choice.replace(/&(.)/u, at + 1 === usual ? "[$1]" : "($1)")
  );
  const ask = (state: State): State =>
    readKey(asking(state, `${toText(question)}\n${labels.join(", ")}: `), (state, key) => {
      const chosen = key === ENTER ? usual : letters.indexOf(key.toLowerCase()) + 1;
      const isAnswer = chosen > 0 || key === ENTER || key === ESC || key === CTRL_C;
      return isAnswer ? returning(clearMessage(state), chosen) : ask(state);
    });
  return ask(state);
}

function mode(state: State, [isFull]: Arguments): Data {
  const code = state.registry.modes[modeName(state)]?.code(state) ?? "n";
  return (typeof isFull === "string" ? isFull !== "" : isTrue(isFull)) ? code : code[0];
}

export const inputFunctions: FunctionTable = {
  "feedkeys(keys, mode?)": {
    help: "Type keys, after the running command or with x at once",
    run: feed,
  },
  "getchar(wait?)": {
    help: "Read a key, as a number if it is a character",
    run: (state, args) => getKey(state, args, false),
  },
  "getcharstr(wait?)": { help: "Read a key", run: (state, args) => getKey(state, args, true) },
  "getcharmod()": { help: "0, since getchar() gives a key with its modifiers", compute: () => 0 },
  "input(prompt, text?, completion?)": {
    help: "Ask for a line",
    run: (state, args) => input(state, args, false),
  },
  "inputsecret(prompt, text?)": {
    help: "Ask for a line that shows as stars",
    run: (state, args) => input(state, args, true),
  },
  "inputdialog(prompt, text?, cancelled?)": {
    help: "As input(), with a result for when it is cancelled",
    run: (state, args) => input(state, args, false, args[2]),
  },
  "inputlist(lines)": { help: "Show lines, and ask for a number", run: chooseFromList },
  "confirm(question, choices?, default?, type?)": {
    help: "Ask for one of some choices",
    run: confirm,
  },
  "inputsave()": {
    help: "Set aside the keys that wait, so that the user answers the next question",
    run: (state) =>
      savedTypeahead.update(
        { ...state, typeahead: undefined },
        (below) => ({ top: state.typeahead, below }),
      ),
  },
  "inputrestore()": {
    help: "Bring back the keys that inputsave() set aside",
    run(state: State): State {
      const saved = savedTypeahead.get(state);
      return saved
        ? savedTypeahead.set({ ...state, typeahead: saved.top }, saved.below)
        : returning(state, 1);
    },
  },
  "state(what?)": {
    help: "m while a mapping or macro runs, o after an operator, x in an autocommand",
    read: (state, [what = "mox"]) =>
      [state.typeahead && "m", state.pending.length > 0 && "o", running.get(state) && "x"]
        .filter((letter) => letter && toText(what).includes(letter)).join(""),
  },
  "mode(full?)": { help: "The letter of the current mode, or all its letters", read: mode },
};
