import { bufferName, hasFile, isModified } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import type { State } from "../../engine/state.ts";
import { later, whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { columnAt } from "../../base/text/columns.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { knownFile } from "./disk.ts";
import { resolvePath } from "../../base/path.ts";
import { checkNameIsFree, renameBuffer } from "./save.ts";

/** `:help CTRL-G` */
function describe(state: State, inFull: boolean): State {
  const { buffer, window } = state;
  const { text, path, options, loading } = buffer;
  const isNew = hasFile(buffer) && loading === undefined && !knownFile.get(buffer);
  const flags = [
    isModified(buffer) ? "[Modified]" : "",
    isNew ? "[New]" : "",
    options.readonly ? "[readonly]" : "",
  ].join("");
  const [line, lines] = [cursorLine(state) + 1, text.lineCount - 1];
  const column = columnAt(text, window.cursor, options.tabstop) + 1;
  const place = buffer.lineless
    ? "--No lines in buffer--"
    : `line ${line} of ${lines} --${Math.floor(line * 100 / lines)}%-- col ${column}`;
  const name = inFull && path !== undefined ? path : bufferName(state, buffer);
  return tell(state, [`"${name}"`, flags, place].filter(Boolean).join(" "));
}

function file(state: State, { argument, count }: ExCall): State {
  if (count !== undefined && (count !== 0 || argument !== "")) {
    throw new UserError("Only :0file takes a count: it removes the buffer's name", 474);
  }
  const path = argument === "" ? undefined : resolvePath(state.world, argument);
  if (count !== 0 && (!path || path === state.buffer.path)) return describe(state, false);
  if (state.buffer.driver) throw new UserError("This buffer is no file, and cannot be renamed");
  if (path) checkNameIsFree(state, path);
  const rename = (state: State): State => {
    const renamed = knownFile.set(renameBuffer(state, path), undefined);
    return fire(describe(renamed, false), "BufFilePost");
  };
  return whenLoaded(state, (state) => fire(later(state, rename), "BufFilePre"));
}

export const nameCommands: Feature = {
  id: "nameCommands",
  commands: {
    "f[ile]": {
      help: "Show the file's name and state, or give the buffer another name",
      range: "number",
      bang: true,
      argument: "file",
      complete: "file",
      run: file,
    },
  },
  normal: {
    "<C-g>": {
      help: "Show the file's name and state",
      run: (state, { hasCount }) => describe(state, hasCount),
    },
  },
};
