/**
 * What the editor does for a plugin, it does confined: each act is checked, and what it leaves for
 * later is kept apart from the user's. A request's answer runs as the request was made. Hooks and news
 * from the host are the user's own, and always run free.
 */
import type { Buffer } from "./buffer/buffer.ts";
import { type StateField, stateField } from "./field.ts";
import type { NamedCommand } from "./registry.ts";
import type { State, Transition } from "./state.ts";
import { attempt, type Cleanup, ensure } from "./tasks.ts";

export type Act =
  | { readonly kind: "request"; readonly name: string; readonly params: unknown }
  | { readonly kind: "command"; readonly command: NamedCommand }
  /** A built-in function that may change the editor. */
  | { readonly kind: "function" | "option"; readonly name: string }
  | { readonly kind: "edit"; readonly buffer: Buffer };

export interface Confinement {
  readonly owner: string;
  /** Throws a `UserError` to refuse. */
  readonly check: (state: State, act: Act) => void;
  /** Each runs while the confinement holds: as it begins, and as it ends or is set aside. */
  readonly enter: Transition;
  readonly leave: Transition;
}

export const confinement = stateField<Confinement | undefined>(undefined);

const personalFields: { readonly field: StateField<unknown>; readonly initial: unknown }[] = [];
/** The values of the personal fields that are not in use, by owner. The user's are under `undefined`. */
const setAside = stateField<ReadonlyMap<string | undefined, readonly unknown[]>>(new Map());

/** A field of which each plugin has its own, since it holds secrets, or code that a later key runs. */
export function personalField<T>(initial: T): StateField<T> {
  const field = stateField(initial);
  personalFields.push({ field: field as StateField<unknown>, initial });
  return field;
}

export function permit(state: State, act: Act): void {
  confinement.get(state)?.check(state, act);
}

export function switchTo(state: State, next: Confinement | undefined): State {
  const present = confinement.get(state);
  if (present === next) return state;
  state = present?.leave(state) ?? state;
  const kept = new Map(setAside.get(state)).set(
    present?.owner,
    personalFields.map(({ field }) => field.get(state)),
  );
  const values = kept.get(next?.owner);
  state = personalFields.reduce(
    (state, { field, initial }, index) =>
      field.set(state, values && index < values.length ? values[index] : initial),
    confinement.set(setAside.set(state, kept), next),
  );
  return next?.enter(state) ?? state;
}

/** Runs `body`, with all that it waits for, under `wanted`; or free, if that is `undefined`. */
export function confined(state: State, wanted: Confinement | undefined, body: Transition): State {
  const before = confinement.get(state);
  return before === wanted
    ? body(state)
    : ensure(switchTo(state, wanted), body, (state) => switchTo(state, before));
}

/** As `attempt`, under `wanted`. It takes no more tasks, so `isIdle` holds as it would. */
export function attemptAs(
  state: State,
  wanted: Confinement | undefined,
  body: Transition,
  next: Cleanup = (state) => state,
): State {
  const before = confinement.get(state);
  if (before === wanted) return attempt(state, body, next);
  return attempt(
    switchTo(state, wanted),
    body,
    (state, failure) => next(switchTo(state, before), failure),
  );
}
