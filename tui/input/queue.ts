import { event, type TypedInput } from "../../core/engine/action.ts";
import type { Link } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { isBusy, isIdle } from "../../core/engine/tasks.ts";
import { CTRL_C } from "../../core/engine/keys/key.ts";
import { fire } from "../../core/engine/fire.ts";
import type { Input } from "./event.ts";
import { isChord, isInert, typedInputs } from "./typed.ts";
import { tell } from "../../core/engine/message.ts";

const focusChanged = event((state: State, isFocused: boolean): State =>
  isIdle(state) ? fire(state, isFocused ? "FocusGained" : "FocusLost") : state
);
const refused = event<void>((state: State): State =>
  tell(
    state,
    "Ignored input that is not valid in the locale's encoding. " +
      "Set LANG to what the terminal sends, such as en_US.UTF-8 or de_DE.ISO-8859-1.",
    "error",
  )
);

/**
 * Sends input to the editor. A chord whose meaning depends on the mode waits here, with all after
 * it, until the editor has worked off the keys before it. Ctrl-C ends that wait.
 */
export class InputQueue {
  #waiting: readonly Input[] = [];

  constructor(private readonly link: Pick<Link, "state" | "send">) {}

  /** Call it when the state has changed. */
  retry(): void {
    if (this.#waiting.length > 0) queueMicrotask((): void => this.send([]));
  }

  send(arrived: readonly Input[]): void {
    const { link } = this;
    const inputs = this.#waiting.concat(arrived);
    const interrupts = inputs.some(isInterrupt);
    const typed: TypedInput[] = [];
    const flush = (): State => {
      if (typed.length > 0) link.send({ kind: "input", inputs: typed.splice(0) });
      return link.state();
    };
    this.#waiting = [];
    for (const [index, input] of inputs.entries()) {
      if (isChord(input) && isBehind(flush()) && !interrupts && !isInert(input, link.state())) {
        this.#waiting = inputs.slice(index);
        return;
      }
      // While a file loads, a command and the Ctrl-C that is to stop it can come in one read.
      if (isInterrupt(input) && link.state().buffer.loading !== undefined) flush();
      if (input.kind === "invalid") {
        // A key without a meaning, so that `r` or `f` does not take the next in its place.
        typed.push("<Nop>");
        flush();
        link.send(refused());
      } else if (input.kind !== "focus") typed.push(...typedInputs(input, link.state()));
      else link.send(focusChanged(input.focused));
    }
    flush();
  }
}

function isInterrupt(input: Input): boolean {
  return input.kind === "key" && input.key === CTRL_C;
}

function isBehind(state: State): boolean {
  return isBusy(state) || state.typed.next < state.typed.inputs.length;
}
