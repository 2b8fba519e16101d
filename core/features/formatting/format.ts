/** `:format` and 'formatonsave': which formatter is used, and what is said when it fails. */
import { joinPath } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { splitWords } from "../../base/text/command_words.ts";
import { contentOf } from "../../engine/buffer/buffer.ts";
import { checkModifiable } from "../../engine/buffer/edit.ts";
import type { ExCall } from "../../engine/command.ts";
import { remark, tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, rescue } from "../../engine/tasks.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { formatBeforeSaving, formatByServer, formattingCapability } from "../lsp/format.ts";
import { requireServer, serverWith } from "../lsp/servers.ts";
import { formatByProgram } from "./program.ts";
import { reformat } from "./reformat.ts";
import { findFormatter, type FoundFormatter } from "./requests.ts";
import { addedFormatter } from "./added.ts";

/** How long `:format` waits for a program, unless 'formattimeout' is more. */
const COMMAND_PATIENCE_MS = 10_000;

/** Gives `next` the program to use, or `undefined` if it is for a server to format. */
function choose(
  state: State,
  lines: ExCall | undefined,
  next: (state: State, found: FoundFormatter | undefined) => State,
): State {
  const { formatter, filetype } = state.buffer.options;
  if (formatter === "lsp") return next(state, undefined);
  const unnamed = `untitled.${languageOf(state)?.extensions?.[0] ?? filetype}`;
  const path = state.buffer.path ?? joinPath(state.world.cwd, unnamed);
  return ask(
    state,
    findFormatter,
    { command: splitWords(formatter), path, filetype },
    (state, found) => {
      // A server sees what surrounds a range, which a program does not.
      const isFirm = lines ? formatter !== "" : found?.isChosen;
      return next(
        state,
        isFirm || !serverWith(state, formattingCapability(lines)) ? found : undefined,
      );
    },
  );
}

export function format(state: State, call: ExCall): State {
  checkModifiable(state);
  const lines = call.addresses > 0 ? call : undefined;
  const taking = (name: string) => (state: State, text: Rope): State =>
    contentOf(text).text.equals(state.buffer.text)
      ? remark(state, `${name} changed nothing`)
      : reformat(state, text);
  const onTrouble = (state: State, why: string): State => fail(state, `Cannot format: ${why}`);
  const milliseconds = Math.max(COMMAND_PATIENCE_MS, state.options.formattimeout);
  const added = lines ? undefined : addedFormatter(state);
  if (added) return added.format(state, { milliseconds, onText: taking(added.name), onTrouble });
  return choose(state, lines, (state, found) => {
    if (!found) {
      const what = lines ? "format a range" : "format";
      const server = requireServer(
        state,
        formattingCapability(lines),
        what,
        "Set 'formatter', or see",
      );
      return formatByServer(state, server, lines, taking(server.name));
    }
    if ("obstacle" in found) return onTrouble(state, found.obstacle);
    const onText = taking(found.formatter.name);
    return formatByProgram(state, found.formatter, { lines, milliseconds, onText, onTrouble });
  });
}

/** Whatever the formatter does or fails to do, the save goes on. */
export function formatOnSave(state: State): State {
  const { options: { formatonsave, modifiable }, lineless } = state.buffer;
  if (!formatonsave || !modifiable || lineless) return state;
  return rescue(
    state,
    formatForSave,
    (state, failure) => failure?.error ? skip(state, failure.error.message) : state,
  );
}

function skip(state: State, why: string): State {
  return tell(state, `Not formatted: ${why}`, "warning");
}

function formatForSave(state: State): State {
  const how = { milliseconds: state.options.formattimeout, onText: reformat, onTrouble: skip };
  const added = addedFormatter(state);
  if (added) return added.format(state, how);
  return choose(state, undefined, (state, found) => {
    if (!found) return formatBeforeSaving(state, reformat, skip);
    if ("obstacle" in found) return skip(state, found.obstacle);
    return formatByProgram(state, found.formatter, how);
  });
}
