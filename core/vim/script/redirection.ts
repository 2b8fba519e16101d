/** `:redir` and `execute()`, which give scripts the text of messages. */
import { resolvePath } from "../../base/path.ts";
import { encodeUtf8 } from "../../base/rope/utf8.ts";
import { UserError } from "../../base/user_error.ts";
import { toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { silence, transcript } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, ensure, fail, sequence } from "../../engine/tasks.ts";
import { expandFileArgument } from "../ex/file_names.ts";
import { runCommands, runLines } from "./evaluate.ts";
import { describePath, writeBytes } from "./requests.ts";
import { registerText, writeRegister } from "./run/editor_values.ts";
import { personalField } from "../../engine/confinement.ts";

/** Puts text where `:redir` was told to: in place of what is there, unless it `appends`. */
type Destination = (state: State, text: string, appends: boolean) => State;

/** It is "execute" within that function, which takes the messages for itself. */
const destination = personalField<Destination | "execute" | undefined>(undefined);

function toVariable(target: string): Destination {
  return (state, text, appends) =>
    runCommands(state, `let ${target} ${appends ? "." : ""}= v:val`, { vim: { val: text } });
}

function toRegister(name: string): Destination {
  return (state, text, appends) =>
    writeRegister(state, name, (appends ? registerText(state, name) : "") + text);
}

function toFile(path: string): Destination {
  return (state, text, appends) =>
    ask(
      state,
      writeBytes,
      { path, bytes: encodeUtf8(text), appends },
      (state) => state,
      (state, why) => fail(state, new UserError(`Cannot write ${path}: ${why}`, 190)),
    );
}

function finish(state: State): State {
  const write = destination.get(state), text = transcript.get(state) ?? "";
  const ended = transcript.set(destination.set(state, undefined), undefined);
  return typeof write === "function" ? write(ended, text, true) : state;
}

/** The destination is written to at once, so that a wrong one is refused before anything is lost. */
function begin(state: State, write: Destination, appends: boolean): State {
  return sequence(
    state,
    (state) => write(state, "", appends),
    (state) => transcript.set(destination.set(state, write), ""),
  );
}

function beginWith({ argument, bang }: ExCall): Transition {
  const [, register, more] = /^@([a-zA-Z"*+])\s*(>?>?)$/.exec(argument) ?? [];
  if (register) {
    const name = register.toLowerCase();
    return (state) => begin(state, toRegister(name), more === ">>" || name !== register);
  }
  const [, equals, again, target] = /^(=?)>(>?)\s*(.+)$/.exec(argument) ?? [];
  if (!target) throw new UserError(`Invalid argument: ${argument}`, 475);
  if (equals) return (state) => begin(state, toVariable(target), again !== "");
  return (state) => {
    const path = resolvePath(state.world, expandFileArgument(state, target));
    return ask(state, describePath, path, (state, found) => {
      if (found?.type === "file" && !bang && !again) {
        throw new UserError(`${target} exists: add ! to replace it`, 189);
      }
      return begin(state, toFile(path), again !== "");
    });
  };
}

function redirect(state: State, call: ExCall): State {
  if (destination.get(state) === "execute") {
    throw new UserError("Cannot use :redir inside execute()", 930);
  }
  return /^end\s*(?:".*)?$/i.test(call.argument)
    ? finish(state)
    : sequence(state, finish, beginWith(call));
}

function execute(state: State, [commands, how = "silent"]: Arguments): State {
  const lines = commands instanceof List ? commands.items.map(toText) : [toText(commands)];
  const manner = toText(how), run: Transition = (state) => runLines(state, lines);
  const [outer, text, hidden] = [destination.get(state), transcript.get(state), silence.get(state)];
  const hides = manner === "silent!" || hidden === "errors too"
    ? "errors too"
    : manner === ""
    ? hidden
    : "messages";
  return ensure(
    silence.set(transcript.set(destination.set(state, "execute"), ""), hides),
    manner === "silent!" ? (state) => attempt(state, run) : run,
    (state) =>
      silence.set(
        transcript.set(destination.set(returning(state, transcript.get(state)), outer), text),
        hidden,
      ),
  );
}

export const redirectionCommands: ExTable = {
  "redi[r]": {
    help: "Copy messages to a > file, a @register or a => variable, until :redir END",
    bang: true,
    argument: "text",
    run: redirect,
  },
};

export const redirectionFunctions: FunctionTable = {
  "execute(commands, silent?)": {
    help: "Run Ex commands, and give their messages",
    run: execute,
    onError: "",
  },
};
