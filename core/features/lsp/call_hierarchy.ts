import type * as lsp from "vscode-languageserver-protocol";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { closePicker } from "../../workbench/picker/picker.ts";
import { fromPosition, type LabelledLocation, pickLocation } from "./locations.ts";
import { toPath } from "./positions.ts";
import { query, thisPosition } from "./query.ts";
import { brief, requireServer, type Server } from "./servers.ts";

export type Direction = "incoming" | "outgoing";

type Call = lsp.CallHierarchyIncomingCall | lsp.CallHierarchyOutgoingCall;

interface CallPlace extends LabelledLocation {
  readonly item: lsp.CallHierarchyItem;
}

const NAME_LENGTH = 60;

/** A caller is listed at each of its calls, and a callee where it is defined. */
function placesOf(call: Call): CallPlace[] {
  const item = "from" in call ? call.from : call.to;
  const path = toPath(item.uri);
  const ranges = "from" in call && call.fromRanges.length > 0
    ? call.fromRanges
    : [item.selectionRange];
  const label = brief(item.name, NAME_LENGTH);
  return path === undefined
    ? []
    : ranges.map(({ start }) => ({ path, position: fromPosition(start), label, item }));
}

/** `trail` leads from the function at the cursor to the one whose calls are listed. */
function list(
  state: State,
  server: Server,
  direction: Direction,
  trail: readonly lsp.CallHierarchyItem[],
): State {
  const item = trail[trail.length - 1];
  const question = { server, method: `callHierarchy/${direction}Calls`, params: { item } };
  return query<Call[]>(state, question, (state, calls) => {
    const places = (calls ?? []).flatMap(placesOf);
    const names = trail.map(({ name }) => brief(name, NAME_LENGTH));
    const isIncoming = direction === "incoming";
    if (places.length === 0) {
      return remark(
        state,
        isIncoming ? `Nothing calls ${names.at(-1)}` : `${names.at(-1)} calls nothing`,
      );
    }
    const title = isIncoming ? `Callers of ${names.join(" ← ")}` : `Calls in ${names.join(" → ")}`;
    return pickLocation<CallPlace>(closePicker(state), title, places, {
      hint: "→ deeper  ← back",
      keys: {
        "<Right>": (state, place) =>
          place ? list(state, server, direction, [...trail, place.item]) : state,
        "<Left>": (state) =>
          trail.length > 1 ? list(state, server, direction, trail.slice(0, -1)) : state,
      },
    });
  });
}

export function pickCalls(state: State, direction: Direction): State {
  const server = requireServer(state, "callHierarchyProvider", "list the calls");
  const question = {
    server,
    method: "textDocument/prepareCallHierarchy",
    params: thisPosition(state),
  };
  return query<lsp.CallHierarchyItem[]>(
    state,
    question,
    (state, items) =>
      items?.[0] ? list(state, server, direction, [items[0]]) : fail(state, "No function is here"),
  );
}
