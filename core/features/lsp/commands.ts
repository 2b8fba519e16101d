import { contentOf } from "../../engine/buffer/buffer.ts";
import { allBuffers, lastBufferId, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { pickCalls } from "./call_hierarchy.ts";
import { sourceAction } from "./code_actions.ts";
import { rename } from "./rename.ts";
import { describeServers, readServerLogs, restartServers } from "./requests.ts";
import { undoWorkspaceEdit } from "./workspace_edit.ts";

const LOG_TITLE = "[Server log]";

function showLog(state: State, log: string): State {
  if (log === "") return tell(state, "No server has run");
  const known = allBuffers(state).find(({ title }) => title === LOG_TITLE);
  const details = { title: LOG_TITLE, driver: { name: "log" } };
  const added = known ? state : addScratch(state, Rope.empty, details);
  const shown = showBuffer(recordJump(added), known?.id ?? lastBufferId.get(added));
  const { text } = contentOf(Rope.from(log.replaceAll("\r\n", "\n")));
  return moveCursor(resetText(shown, text), text.lineStart(lastLine(text)));
}

function restart(state: State, name: string): State {
  return ask(
    state,
    restartServers,
    name,
    (state, names) =>
      names.length > 0
        ? tell(state, `Restarting ${names.join(", ")}`)
        : fail(state, `No server${name && ` named ${name}`} is there to restart. See :lsp info.`),
  );
}

const ACTIONS: Readonly<Record<string, (state: State, argument: string) => State>> = {
  info: (state) => ask(state, describeServers, undefined, (state, text) => tell(state, text)),
  log: (state) => ask(state, readServerLogs, undefined, showLog),
  restart,
  rename,
  callers: (state) => pickCalls(state, "incoming"),
  callees: (state) => pickCalls(state, "outgoing"),
  imports: (state) => sourceAction(state, "source.organizeImports"),
  fix: (state) => sourceAction(state, "source.fixAll"),
  source: (state) => sourceAction(state, "source"),
  undo: undoWorkspaceEdit,
};

function runAction(state: State, { argument }: ExCall): State {
  const [, name, rest] = /^(\S*)\s*(.*)$/s.exec(argument.trim()) ?? [];
  if (Object.hasOwn(ACTIONS, name || "info")) return ACTIONS[name || "info"](state, rest);
  return fail(state, `There is no :lsp ${name}. It takes ${Object.keys(ACTIONS).join(", ")}.`);
}

export const serverCommands: ExTable = {
  lsp: {
    help:
      "Language servers: info, log, restart, rename, callers, callees, imports, fix, source, undo",
    argument: "text",
    complete: (_, argument) => Object.keys(ACTIONS).filter((name) => name.startsWith(argument)),
    run: runAction,
  },
};
