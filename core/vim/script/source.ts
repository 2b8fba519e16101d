/** Runs scripts from files, buffers and registers. */
import { baseName, resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, toDict, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import { FALSE } from "../../base/values/value.ts";
import type { FunctionTable } from "../../engine/function.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import type { VimEvent } from "../../engine/events.ts";
import { fire, isTakenOver } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { keepColumnOn } from "../ex/cursor.ts";
import { print } from "../ex/output.ts";
import { withRegister } from "../memory/registers.ts";
import { blockCode, enterCode, parserFor } from "./compile/statement.ts";
import { runLines, start } from "./evaluate.ts";
import { foreignLanguage } from "./foreign.ts";
import { readScript } from "./requests.ts";
import { Frame, type Script } from "./run/frame.ts";
import { findMatch, patternFor } from "./run/patterns.ts";
import { type Runtime, runtimeOf } from "./run/runtime.ts";
import { codeFor, Step } from "./run/step.ts";
import { linesOf, Reader } from "./syntax/reader.ts";
import type { Line } from "./syntax/tree.ts";
import { builtInScript } from "../runtime/built_in.ts";
import { noteIgnored } from "../ex/assign_option.ts";
import { personalField } from "../../engine/confinement.ts";

/**
 * Runs lines in the current frame. Each is parsed when its turn comes, with any block that it opens,
 * since the commands that it uses may be defined by the one before.
 */
export function runningLines(lines: readonly Line[], joins: boolean, index: number = 0): Step {
  return new Step((machine) => {
    const reader = new Reader(lines, joins, index),
      parser = parserFor(machine.state.registry, reader);
    while (!reader.isDone) {
      const block = parser.parseLine(), next = reader.index;
      if (block.length === 0) continue;
      const enter: Step["start"] = (machine) => enterCode(machine, "line", blockCode(block));
      return new Step(enter, () => runningLines(lines, joins, next));
    }
    return 0;
  });
}

/** A script keeps its number and variables when it is read again. */
function scriptAt(runtime: Runtime, path: string): Script {
  const known = runtime.scripts.find((script) => script.path === path);
  const { id = runtime.scripts.length + 1, variables = new Dict("s") } = known ?? {};
  const script = { id, path, variables, reading: ++runtime.readings };
  runtime.scripts = runtime.scripts.toSpliced(id - 1, 1, script);
  return script;
}

const VIM9 = /^(?:[ \t]*(?:["#].*)?\n)*[ \t]*vim9s(?:cript)?\b/;
const FOREIGN = /\.(?:lua|py|rb|pl)$/;

/** A line that fails is reported, and the rest still run. `path` need not name a file. */
export function sourceText(state: State, text: string, path: string, firstLine: number = 1): State {
  if (FOREIGN.test(path) || VIM9.test(text.slice(0, 10_000))) {
    const language = FOREIGN.test(path) ? "not Vimscript" : "in Vim9 script";
    throw foreignLanguage(`${shortPath(state, path)} is ${language}`);
  }
  // Unless the first line ends with it, a CR is text, as at the end of a mapping in Vim's sessions.
  const end = /^[^\n]*\r\n/.test(text) ? /\r?\n/ : "\n";
  const texts = text.split(end);
  const lines = linesOf(text.endsWith("\n") ? texts.slice(0, -1) : texts, firstLine);
  const code = codeFor(() => runningLines(lines, true));
  return start(
    state,
    codeFor((machine) =>
      machine.enter(
        new Frame("script", code, machine.frame, scriptAt(machine.runtime, path), undefined),
      )
    ),
  );
}

export function sourceFile(state: State, path: string): State {
  const firing = (name: VimEvent): Transition => (state) => fire(state, name, { match: path });
  if (isTakenOver(state, "SourceCmd", path)) {
    return sequence(state, firing("SourceCmd"), firing("SourcePost"));
  }
  const run = (state: State, text: string): State =>
    sequence(
      state,
      firing("SourcePre"),
      (state) => sourceText(state, text, path),
      firing("SourcePost"),
    );
  const builtIn = builtInScript(path);
  if (builtIn !== undefined) {
    return sourceText(
      builtIn === "" ? noteIgnored(state, `:source ${baseName(path)}`) : state,
      builtIn,
      path,
    );
  }
  return ask(state, readScript, path, run, (state, why) => fail(state, new UserError(why, 484)));
}

function source(state: State, { first, last, argument }: ExCall): State {
  if (argument !== "") return sourceFile(state, resolvePath(state.world, argument));
  const { text, path, id } = state.buffer;
  const script = text.sliceString(text.lineStart(first), text.lineEnd(last));
  return sourceText(state, script, path ?? `Buffer ${id}`, first + 1);
}

const lastRegister = personalField<string | undefined>(undefined);

/** `:help :@` */
function runRegister(state: State, { last, argument }: ExCall): State {
  const name = argument === "" || argument === "@" ? lastRegister.get(state) : argument[0];
  if (name === undefined) throw new UserError("No register has been run yet", 748);
  const placed = keepColumnOn(lastRegister.set(state, name), last);
  return withRegister(placed, name, (state, register) => {
    if (!register) throw new UserError(`The register ${name} is empty`);
    return runLines(state, register.text.toString().split("\n"));
  });
}

function listScripts(state: State): State {
  const rows = runtimeOf(state)?.scripts
    .map(({ id, path }) => `${String(id).padStart(3)}: ${shortPath(state, path)}`);
  return rows?.length ? print(state, rows.join("\n")) : state;
}

export const sourceFunctions: FunctionTable = {
  "getscriptinfo(options?)": {
    help: "The name and number of each script that has been read",
    compute([options = new Dict()], state): Data {
      const [name, sid] = ["name", "sid"].map((key) => toDict(options).get(key));
      const pattern = patternFor(state, toText(name ?? ""));
      return runtimeOf(state)!.scripts
        .filter(({ id, path }) => sid === undefined ? findMatch(state, pattern, path) : id === sid)
        .map(({ id, path, variables }) => ({
          name: path,
          sid: id,
          version: 1,
          sourced: 0,
          autoload: FALSE,
          ...sid === undefined ? {} : { variables },
        }));
    },
  },
};

export const sourceCommands: ExTable = {
  "so[urce]": {
    help: "Run the script in a file, or in lines of this buffer",
    range: "all",
    argument: "file",
    complete: "file",
    run: source,
  },
  "@": {
    help: "Run a register as Ex commands",
    range: "line",
    argument: (rest) => /^[^|\n]?\s*/.exec(rest)![0].length,
    run: (state, call) => runRegister(state, { ...call, argument: call.argument.trim() }),
  },
  "scr[iptnames]": { help: "List the scripts that have been read", run: listScripts },
  "scriptv[ersion]": {
    help: "Accepted: every script is read as version 1",
    argument: "text",
    run(state, { argument }): State {
      if (/^[1-4]\b/.test(argument)) return state;
      throw new UserError(`There is no script version ${argument}`, 999);
    },
  },
  "scripte[ncoding]": {
    help: "Accepted: a script's encoding is found as any file's is",
    argument: "text",
    run: (state) => state,
  },
};
