/** Asks the adapter for the values that show. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { counted } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { refreshPanels } from "./panels.ts";
import { inspect, type Item, session, type Stop, updateStop } from "./session.ts";
import { type Node, scopeNodes, unfolded, watches, watchNodes } from "./tree.ts";

const MOST_PARTS = 500;

function frameId(state: State): number | undefined {
  const stop = session.get(state)?.stop;
  return stop?.frames[stop.frame]?.id;
}

/** `context` is the protocol's: "watch", "hover" or "repl". A refusal gives an item that has `failed`. */
export function evaluate(
  state: State,
  expression: string,
  context: string,
  next: (state: State, item: Item) => State,
): State {
  return inspect<Dap.EvaluateResponse["body"]>(
    state,
    "evaluate",
    { expression, context, frameId: frameId(state) },
    (state, { result = "", variablesReference: reference = 0 }) =>
      next(state, { name: expression, value: `${result}`.trim(), reference }),
    (state, reason) => next(state, { name: expression, value: reason, reference: 0, failed: true }),
  );
}

export function askForParts(
  state: State,
  reference: number,
  next: (state: State, parts: Item[]) => State,
): State {
  const take = (state: State, { variables = [] }: Dap.VariablesResponse["body"]): State => {
    const parts = variables.slice(0, MOST_PARTS)
      .map(({ name, value, variablesReference }) => ({
        name: `${name}`,
        value: `${value}`.trim(),
        reference: variablesReference,
      }));
    const more = variables.length - parts.length;
    return next(
      state,
      more > 0
        ? [...parts, { name: `… and ${counted(more, "other")}`, value: "", reference: 0 }]
        : parts,
    );
  };
  const failed = (state: State, value: string): State =>
    next(state, [{ name: "", value, reference: 0, failed: true }]);
  return inspect(state, "variables", { variablesReference: reference }, take, failed);
}

function learn(state: State, change: (stop: Stop) => Partial<Stop>): State {
  return loadUnfolded(updateStop(state, change));
}

/** Asks for the parts of each unfolded node that lacks them. */
function loadUnfolded(state: State): State {
  const stop = session.get(state)?.stop;
  if (!stop) return refreshPanels(state);
  const lacking = [...scopeNodes(state, stop), ...watchNodes(state, stop)]
    .filter(({ item, isOpen }) => isOpen && !stop.parts.has(item.reference));
  const load = (state: State, { item: { reference } }: Node): State => {
    const having = (parts: readonly Item[]) => (stop: Stop): Partial<Stop> => ({
      parts: new Map(stop.parts).set(reference, parts),
    });
    return askForParts(
      updateStop(state, having([])),
      reference,
      (state, parts) => learn(state, having(parts)),
    );
  };
  // Until they are here, the panel keeps what it shows, so that it does not flicker with each step.
  return lacking.length > 0 ? lacking.reduce(load, state) : refreshPanels(state);
}

function loadWatch(state: State, expression: string): State {
  return evaluate(
    state,
    expression,
    "watch",
    (state, item) =>
      learn(state, ({ watched }) => ({ watched: new Map(watched).set(expression, item) })),
  );
}

export function loadValues(state: State): State {
  if (frameId(state) === undefined) return refreshPanels(state);
  const take = (state: State, { scopes = [] }: Dap.ScopesResponse["body"]): State => {
    const items = scopes.map(({ name, variablesReference: reference }) => ({
      name: `${name}`,
      value: "",
      reference,
    }));
    return watches.get(state).reduce(
      loadWatch,
      learn(state, () => ({ scopes: items, parts: new Map() })),
    );
  };
  return inspect(state, "scopes", { frameId: frameId(state) }, take);
}

export function toggleNode(state: State, { key, isOpen }: Node): State {
  return loadUnfolded(unfolded.update(state, (all) => new Map(all).set(key, !isOpen)));
}

export function setWatched(state: State, expression: string, isWatched: boolean): State {
  state = watches.update(
    state,
    (all) => [...all.filter((other) => other !== expression), ...isWatched ? [expression] : []],
  );
  return refreshPanels(
    isWatched && frameId(state) !== undefined ? loadWatch(state, expression) : state,
  );
}
