/** `gx`: hands the address or file at the cursor to the program that the system has for it. */
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import { ask, request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { parentOf, resolvePath } from "../../base/path.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { leaveVisual, selectionRegion } from "../../vim/regions/selection.ts";
import { findExisting } from "../../workbench/files/requests.ts";

/** Takes a URL or an absolute path, and answers when the system's opener has ended. */
export const openOutside = requestType<string>("browser.open");

const REACH = 4096;
const URL_START = /^(?:[a-z][\w+.-]+:\/\/|mailto:)/i;
/** In the order in which they are tried: a Markdown link, an address, any name. */
const TARGETS = [
  /\[[^\][]*\]\(<?(?<target>(?:[^\s()<>]|\([^\s()]*\))+)[^)]*\)/g,
  /\b(?<target>(?:[a-z][\w+.-]{1,20}:\/\/|mailto:|www\.)(?:[^\s<>"`()[\]{}]|\([^\s()]*\)|\[[^\s\][]*\])+)/gi,
  /(?<target>[^\s<>"'`()[\]{}]+)/g,
];

function targetAtCursor({ buffer: { text }, window: { cursor } }: State): string {
  const from = Math.max(startOfLine(text, cursor), cursor - REACH);
  const line = text.sliceString(from, Math.min(endOfLine(text, cursor), cursor + REACH));
  for (const pattern of TARGETS) {
    const match = line.matchAll(pattern).find(({ 0: all, index }) =>
      from + index + all.length > cursor
    );
    // Punctuation at the end belongs to the sentence.
    if (match && from + match.index <= cursor) {
      return match.groups!.target.replace(/[.,;:!?'*]+$/, "");
    }
  }
  return "";
}

export function openAddress(state: State, target: string): State {
  if (target === "") return fail(state, "No address or file name under the cursor");
  const launch = (state: State, what: string): State =>
    request(tell(state, `Opening ${what}`), openOutside, what);
  if (URL_START.test(target)) return launch(state, target);
  if (/^www\./i.test(target)) return launch(state, `https://${target}`);
  const { world, buffer: { path } } = state;
  const name = target.replace(/^~(?=\/|$)/, () => world.home);
  const candidates = [...path === undefined ? [] : [parentOf(path)], world.cwd]
    .map((folder) => resolvePath(world, name, folder));
  return ask(
    state,
    findExisting,
    candidates,
    (state, found) =>
      found === undefined ? fail(state, `${target} is no address or file`) : launch(state, found),
  );
}

function openSelection(state: State): State {
  const { from = 0, to = 0 } = selectionRegion(state) ?? {};
  const selected = state.buffer.text.sliceString(from, Math.min(to, from + REACH));
  return openAddress(leaveVisual(state), selected.replace(/\s*\n\s*/g, "").trim());
}

const HELP = "Open the address or file with the system's program";

export const browser: Feature = {
  id: "browser",
  normal: { gx: { help: HELP, run: (state) => openAddress(state, targetAtCursor(state)) } },
  visual: { gx: { help: HELP, run: openSelection } },
};
