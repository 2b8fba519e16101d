/** `:git log`, and the commits and old files that it opens. */
import { baseName, resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import type { Driver } from "../../engine/buffer/buffer.ts";
import { lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { tell } from "../../engine/message.ts";
import { setOption } from "../../engine/options/access.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { expandFileArgument } from "../../vim/ex/file_names.ts";
import { print } from "../../vim/ex/output.ts";
import type { FileImage } from "../../workbench/files/requests.ts";
import { detectLanguage } from "../../workbench/languages/detect.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { closePicker, type Description } from "../../workbench/picker/picker.ts";
import { goToBuffer } from "../../workbench/windows/buffers.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import type { Run } from "../diff/hunks.ts";
import {
  type LogEntry,
  type LogScope,
  LONGEST_LOG,
  readCommit,
  readCommitStart,
  readLog,
  readOldFile,
} from "./history_requests.ts";
import { isListing, previewPatch } from "./patch_picker.ts";
import { draftOf, pathInRepository, shortId } from "./requests.ts";

const HISTORY: Driver = { name: "git history" };

function pathNamed(state: State, name: string): string {
  return resolvePath(state.world, expandFileArgument(state, name));
}

/** Of the file or folder `name`; without one, of the whole project. */
export function pickLog(state: State, name: string): State {
  if (name === "") {
    return pick(state, { kind: "project", path: pathInRepository(state) }, "Git log");
  }
  const path = pathNamed(state, name);
  return pick(state, { kind: "path", path }, `Git log of ${baseName(path)}`);
}

export function pickLineLog(state: State, lines: Run): State {
  const title = `Git log of lines ${lines.from + 1} to ${lines.to}`;
  return whenLoaded(
    state,
    (state) => pick(state, { kind: "lines", lines, ...draftOf(state.buffer) }, title),
  );
}

function pick(state: State, scope: LogScope, title: string): State {
  return ask(state, readLog, scope, (state, entries) => {
    if (entries.length === 0) return tell(state, "There is no commit to show");
    if (isListing(state)) {
      const line = ({ id, date, author, summary }: LogEntry): string =>
        `${shortId(id)} ${date} ${author}: ${summary}`;
      return print(state, entries.map(line).join("\n"));
    }
    const ofFile = entries[0].name !== undefined;
    return openPicker(state, {
      title: entries.length < LONGEST_LOG ? title : `${title}: the latest ${LONGEST_LOG}`,
      source: entries,
      describe,
      accept: (state, { root, id }) => openCommit(state, root, id),
      opensWindow: true,
      preview: (state, entry, show) =>
        previewPatch(state, shortId(entry.id), readCommitStart, entry, show),
      keys: ofFile ? { "<C-o>": openFileOfEntry } : {},
      hint: ofFile ? "Ctrl-O opens the file as it was" : undefined,
    });
  });
}

function describe({ id, author, date, summary }: LogEntry): Description {
  return {
    label: `${shortId(id)} ${summary}`,
    aside: [{ text: `${author} ${date}`, role: "ui.muted" }],
  };
}

function openFileOfEntry(state: State, entry: LogEntry | undefined): State {
  return entry ? openOldFile(closePicker(state), entry.root, entry.id, entry.name) : state;
}

/** `:git show`: a commit, or with `REVISION:NAME` a file, as for git itself. */
export function showObject(state: State, argument: string): State {
  const [, revision, name] = /^([^:]+):(.+)$/s.exec(argument) ?? [];
  const path = pathInRepository(state);
  if (name === undefined) return openCommit(state, path, argument || "HEAD");
  return /^\.\.?\//.test(name)
    ? openOldFile(state, resolvePath(state.world, name), revision)
    : openOldFile(state, path, revision, name);
}

/** `:git open REVISION [FILE]` */
export function openAtRevision(state: State, argument: string): State {
  const [, revision, name] = /^(\S+)\s*(.*)$/s.exec(argument) ?? [];
  if (revision === undefined) throw new UserError("Name a revision, as in :git open HEAD~2");
  return openOldFile(state, name ? pathNamed(state, name) : draftOf(state.buffer).path, revision);
}

function openCommit(state: State, path: string, revision: string): State {
  const title = `[Commit] ${shortId(revision)}`;
  return ask(
    state,
    readCommit,
    { path, revision },
    (state, image) => show(state, image, title, "diff"),
  );
}

function openOldFile(state: State, path: string, revision: string, name?: string): State {
  return ask(state, readOldFile, { path, revision, name }, (state, image) => {
    const title = `${baseName(name ?? path)} (${shortId(revision)})`;
    return show(state, image, title, detectLanguage(state, name ?? path, image.text));
  });
}

/** The buffer has the format of the stored file, so that `:w NAME` gives that file's bytes. */
function show(state: State, { text, format }: FileImage, title: string, filetype: string): State {
  state = addScratch(state, text, { title, driver: HISTORY }, format);
  return setOption(goToBuffer(state, lastBufferId.get(state)), "filetype", filetype, "local");
}
