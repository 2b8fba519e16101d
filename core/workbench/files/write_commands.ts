import { contentOf, isModified, isScratch, updateBuffer } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import { lastLine } from "../../base/text/lines.ts";
import { windowCounts } from "../../engine/window/pages.ts";
import { saveUnasked } from "./autowrite.ts";
import { imageOf, knownFile } from "./disk.ts";
import { parseFileArgument } from "./file_argument.ts";
import { lineOfEnd, shiftEnds } from "./line_ends.ts";
import { abort, quitAll, quitNumbered, quitWindow } from "./quit.ts";
import type { FileImage } from "./requests.ts";
import { saveAll, saveAs, saveBuffer, writeImage, writeToShell } from "./save.ts";

export function write(state: State, { argument, first, last, bang }: ExCall): State {
  const { buffer } = state;
  if (argument[0] === "!") {
    return writeToShell(state, linesOfImage(imageOf(buffer), first, last), argument.slice(1));
  }
  const { path = buffer.path, ...details } = parseFileArgument(state, argument, "write");
  const manner = { ...details, force: bang };
  const isWhole = first === 0 && last === lastLine(buffer.text) && !manner.append;
  if (isWhole && path === buffer.path) return saveBuffer(state, bang, manner);
  if (path === undefined) throw new UserError("No file name", 32);
  if (isWhole && buffer.path === undefined && !buffer.driver && !isScratch(buffer)) {
    return saveAs(state, path, manner);
  }
  if (path === buffer.path && !bang && !manner.append) {
    throw new UserError("That would leave only these lines in the file. Add ! to override.", 140);
  }
  const image = linesOfImage(imageOf(buffer, manner.overrides), first, last);
  return writeImage(state, path, image, manner, (state, { stamp }) => {
    if (path !== buffer.path || manner.append || !stamp) return state;
    // The other lines are now in the buffer alone, which makes it modified.
    const saved = { ...contentOf(image.text), options: buffer.options };
    return updateBuffer(knownFile.set(state, { stamp, image }), { saved, declared: undefined });
  });
}

function linesOfImage(image: FileImage, first: number, last: number): FileImage {
  const { text, format, oddEnds } = image;
  if (first === 0 && last >= lastLine(text)) return image;
  const inside = oddEnds.filter((end) => lineOfEnd(end) >= first && lineOfEnd(end) <= last);
  return {
    text: text.slice(text.lineStart(first), text.lineStart(last + 1)),
    format: { ...format, endofline: format.endofline || last < lastLine(text) },
    oddEnds: shiftEnds(inside, -first),
  };
}

function update(state: State, call: ExCall): State {
  return isModified(state.buffer) ? write(state, call) : state;
}

function saveUnderName(state: State, { argument, bang }: ExCall): State {
  const { path, append, ...details } = parseFileArgument(state, argument, "write");
  if (path === undefined || append) throw new UserError("Give the new name, as in :saveas NAME");
  const manner = { ...details, force: bang };
  if (state.buffer.driver) {
    return writeImage(state, path, imageOf(state.buffer, manner.overrides), manner);
  }
  return saveAs(state, path, manner);
}

function thenQuit(save: ExCommand["run"]): ExCommand["run"] {
  return (state, call) =>
    sequence(
      state,
      (state) => save(state, call),
      (state) => quitWindow(state, call.bang),
    );
}

function exit(state: State): State {
  return sequence(
    state,
    (state) => isModified(state.buffer) ? saveBuffer(state, false) : state,
    (state) => quitWindow(state, false),
  );
}

function afterAutosave(leave: (state: State, force: boolean) => State): ExCommand["run"] {
  return (state, { bang }) =>
    bang || !(state.options.autosave || state.options.autowriteall)
      ? leave(state, bang)
      : sequence(state, saveUnasked, (state) => leave(state, false));
}

const WRITES = { range: "all", bang: true, argument: "file", complete: "file" } as const;

export const writeCommands: Feature = {
  id: "writeCommands",
  commands: {
    "w[rite]": { ...WRITES, help: "Save the buffer, or write lines to a file", run: write },
    "up[date]": { ...WRITES, help: "Save the buffer if it is modified", run: update },
    "sav[eas]": { ...WRITES, range: undefined, help: "Save under a new name", run: saveUnderName },
    "wa[ll]": {
      help: "Save every modified buffer",
      bang: true,
      run: (state, { bang }) => saveAll(state, bang),
    },
    "wq": { ...WRITES, help: "Save and close the window", run: thenQuit(write) },
    "x[it]": {
      ...WRITES,
      help: "Save if modified, and close the window",
      aliases: ["exi[t]"],
      run: thenQuit(update),
    },
    "wqa[ll]": {
      help: "Save every modified buffer and quit",
      aliases: ["xa[ll]"],
      bang: true,
      run: (state, { bang }) =>
        sequence(state, (state) => saveAll(state, bang), (state) => quitAll(state, false)),
    },
    "q[uit]": {
      help: "Close the window; quit if it is the last",
      range: "number",
      counts: windowCounts,
      count: true,
      bang: true,
      run: (state, call) =>
        afterAutosave((state, force) => quitNumbered(state, force, call.count))(state, call),
    },
    "qa[ll]": { help: "Quit", aliases: ["quita[ll]"], bang: true, run: afterAutosave(quitAll) },
    "cq[uit]": {
      help: "Quit without saving, with status 1 or the given number",
      range: "number",
      count: true,
      bang: true,
      run: (state, { count = 1 }) => abort(state, count),
    },
  },
  normal: {
    ZZ: { help: "Save if modified, and close the window", run: exit },
    ZQ: { help: "Close the window without saving", run: (state) => quitWindow(state, true) },
  },
};
