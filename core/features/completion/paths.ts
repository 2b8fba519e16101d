import { request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { parentOf, resolvePath } from "../../base/path.ts";
import { startOfLine } from "../../base/text/lines.ts";
import type { Candidate, Deliver, Occasion } from "./source.ts";

/** The names in the first of these folders that can be read. A folder's name ends with "/". */
export const listNames = requestType<readonly string[], readonly string[]>("completion.names");

const MAX_PATH = 200;

/** Not `//`, `</tag` or a URL. */
const PATH =
  /(?:^|[\s"'`(=,[{])((?:[\w\xc0-\uffff.@~+-]+\/|\/(?!$))(?:[\w\xc0-\uffff.@+-]+\/)*)([\w\xc0-\uffff.@+-]*)$/;

/** The files of the folder being typed. A relative one is sought beside the file, then in `cwd`. */
export function filePaths(state: State, { start }: Occasion, deliver: Deliver): State | undefined {
  const { buffer: { text, path }, window: { cursor }, world } = state;
  const before = text.sliceString(Math.max(startOfLine(text, cursor), cursor - MAX_PATH), cursor);
  const [, folder, name] = (before.includes("/") && PATH.exec(before)) || [];
  if (folder === undefined || name === undefined) return undefined;
  const expanded = folder.startsWith("~/") ? world.home + folder.slice(1) : folder;
  const folders = [...path ? [parentOf(path)] : [], world.cwd]
    .map((base) => resolvePath(world, expanded, base));
  const back = start - (cursor - name.length);
  const candidate = (label: string): Candidate =>
    label.endsWith("/")
      ? { label, text: label.slice(0, -1), back, kind: "folder", source: "path" }
      : { label, text: label, back, kind: "file", source: "path" };
  return request(state, listNames, folders, (state, names) => {
    const shown = names.filter((other) => other[0] !== "." || name[0] === ".");
    return deliver(state, { candidates: shown.map(candidate) });
  }, (state) => state);
}
