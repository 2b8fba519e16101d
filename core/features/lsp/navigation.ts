import type { Location, LocationLink } from "vscode-languageserver-protocol";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, indentEnd } from "../../base/text/lines.ts";
import { pushJump, wordAtCursor } from "../tags/stack.ts";
import {
  fromPosition,
  goToSpot,
  type LabelledLocation,
  pickLocation,
  type Spot,
} from "./locations.ts";
import { toPath } from "./positions.ts";
import { query, thisPosition } from "./query.ts";
import { readSources } from "./requests.ts";
import { requireServer } from "./servers.ts";

/** By the protocol's name for each, what the user calls it. */
const RELATIONS = {
  definition: "definition",
  declaration: "declaration",
  typeDefinition: "type definition",
  implementation: "implementation",
  references: "references",
} as const;

const EXCERPT_LENGTH = 200;

/** Without doubles, and without what is not in a file. */
export function spotsOf(targets: readonly (Location | LocationLink)[]): Spot[] {
  const spots = targets.flatMap((target): Spot[] => {
    const [uri, range] = "uri" in target
      ? [target.uri, target.range]
      : [target.targetUri, target.targetSelectionRange];
    const path = toPath(uri);
    return path === undefined ? [] : [{ path, position: fromPosition(range.start) }];
  });
  return [...new Map(spots.map((spot) => [JSON.stringify(spot), spot])).values()];
}

function excerpt(text: Rope | undefined, { position }: Spot): string {
  if (!text) return "";
  const line = clampLine(text, position.line);
  const start = indentEnd(text, line);
  return text.sliceString(start, Math.min(text.lineEnd(line), start + EXCERPT_LENGTH));
}

export function withExcerpts(
  state: State,
  spots: readonly Spot[],
  next: (state: State, places: LabelledLocation[]) => State,
): State {
  const paths = [...new Set(spots.map(({ path }) => path))];
  const open = new Map(paths.map((path) => [path, bufferWithPath(state, path)?.text]));
  return ask(state, readSources, paths.filter((path) => !open.get(path)), (state, texts) => {
    const textOf = ({ path }: Spot): Rope | undefined => open.get(path) ?? texts.get(path);
    const places = spots.map((spot) => ({ ...spot, label: excerpt(textOf(spot), spot) }));
    return next(state, places);
  });
}

/** Jumps to the only place, or lists them. References are always listed. */
export function goToRelated(state: State, relation: keyof typeof RELATIONS): State {
  const noun = RELATIONS[relation];
  const server = requireServer(state, `${relation}Provider`, `find the ${noun}`);
  const listed = relation === "references";
  const params = { ...thisPosition(state), ...listed && { context: { includeDeclaration: true } } };
  const question = { server, method: `textDocument/${relation}`, params };
  return query<Location | Location[] | LocationLink[]>(state, question, (state, answer) => {
    const targets = [answer ?? []].flat();
    const spots = spotsOf(targets);
    if (spots.length === 0) {
      return fail(state, targets.length > 0 ? `The ${noun} is not in a file` : `No ${noun} found`);
    }
    const name = wordAtCursor(state);
    const accept = (state: State, spot: Spot): State => {
      const tags = [{ name, path: spot.path, position: spot.position, address: "", fields: {} }];
      return goToSpot(pushJump(state, { name, tags, index: 0 }), spot);
    };
    if (spots.length === 1 && !listed) return accept(state, spots[0]);
    const title = noun[0].toUpperCase() + noun.slice(1);
    return withExcerpts(
      state,
      spots,
      (state, places) => pickLocation(state, title, places, { accept }),
    );
  });
}
