/** Patterns that are matched only to be shown, and that must not hold up frame after frame. */
import type { Pattern } from "../../base/pattern/pattern.ts";
import { UserError } from "../../base/user_error.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";

/** The latest patterns that had to be stopped. */
const runaways = stateField<readonly Pattern[]>([]);
const REMEMBERED = 8;

class Runaway extends UserError {
  constructor(readonly pattern: Pattern) {
    super("The pattern took too long to match");
  }
}

/** Gives `undefined` for a known runaway, and throws a `UserError` on finding a new one. */
export function searchBriefly<T>(
  state: State,
  pattern: Pattern,
  length: number,
  look: () => T,
): T | undefined {
  if (runaways.get(state).includes(pattern)) return undefined;
  const result = pattern.isHarmless(length) ? { value: look() } : state.world.guard(look);
  if (!result) throw new Runaway(pattern);
  return result.value;
}

/** Runs `step`. If that finds a runaway, it is noted in the state, and `step` runs again without it. */
export function notingRunaways(state: State, step: Transition): State {
  try {
    return step(state);
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    return notingRunaways(
      runaways.update(state, (known) => [...known.slice(1 - REMEMBERED), error.pattern]),
      step,
    );
  }
}

/** For what is only tried: a mistake other than a new runaway is of no interest. */
export function tryFor(look: () => unknown): void {
  try {
    look();
  } catch (error) {
    if (error instanceof Runaway || !(error instanceof UserError)) throw error;
  }
}
