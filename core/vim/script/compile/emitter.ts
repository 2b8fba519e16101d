/**
 * Gathers instructions. An expression compiles to a getter, and only its calls become instructions. So
 * that the order of evaluation holds, operands that came before a call are first put into slots.
 */
import type { Value } from "../../../base/values/value.ts";
import type { Code, Getter, Label, Op, Site } from "../run/frame.ts";
import { type Outcome, PENDING } from "../run/step.ts";
import type { Origin } from "../syntax/tree.ts";

export class Emitter {
  readonly #ops: Op[] = [];
  readonly #sites: Site[] = [];
  site: Site = { line: 0, command: "", after: { pc: 0 } };
  /** Slots below `reserved` outlast the statement. Slot 0 takes results that nobody wants. */
  reserved = 1;
  #used = 1;
  #slots = 1;
  /** What must be emitted before any other instruction is, and how much of it has been. */
  readonly #owed: (() => void)[] = [];
  #paid = 0;
  /** Getters that give the same whenever they run. */
  readonly #stable = new Set<Getter<unknown>>();

  /** Starts a statement that goes on at `after` if it fails. */
  begin({ line, command }: Origin, after: Label, text?: string): void {
    this.site = { line, command, after, text };
    this.#used = this.reserved;
  }

  emit(op: Op): void {
    while (this.#paid < this.#owed.length) this.#owed[this.#paid++]();
    this.append(op);
  }

  /** As `emit`, for what `owing` has put off. */
  append(op: Op): void {
    this.#ops.push(op);
    this.#sites.push(this.site);
  }

  /** Makes `label` point at the next instruction. */
  place(label: Label = { pc: 0 }): Label {
    label.pc = this.#ops.length;
    return label;
  }

  jump(label: Label): void {
    this.emit((frame) => void (frame.pc = label.pc));
  }

  slot(): number {
    this.#slots = Math.max(this.#slots, this.#used + 1);
    return this.#used++;
  }

  constant(value: Value): Getter {
    return this.#steady(() => value);
  }

  reader<T = Value>(slot: number): Getter<T> {
    return this.#steady((frame) => frame.slots[slot] as T);
  }

  /** Runs `compile`. If that emits anything, `debt` is emitted first, and this says so. */
  owing<T>(debt: () => void, compile: () => T): { readonly result: T; readonly isPaid: boolean } {
    const mark = this.#owed.push(debt) - 1, result = compile(), isPaid = this.#paid > mark;
    this.#forget(mark);
    return { result, isPaid };
  }

  /** Compiles operands that are evaluated in this order. */
  inOrder<T>(compilers: readonly (() => Getter<T>)[]): Getter<T>[] {
    const mark = this.#owed.length, getters: Getter<T>[] = [];
    for (const compile of compilers) {
      const get = compile(), index = getters.push(get) - 1;
      this.#owed.push(() => {
        if (this.#stable.has(get)) return;
        const slot = this.slot();
        this.append((frame, machine) => void (frame.slots[slot] = get(frame, machine)));
        getters[index] = this.reader(slot);
      });
    }
    this.#forget(mark);
    return getters;
  }

  /** Evaluates it here, once. */
  now(get: Getter): Getter {
    return this.#stable.has(get) ? get : this.result(get);
  }

  /** An instruction that may wait, and the getter of its result. */
  result(start: Getter<Outcome>): Getter {
    const slot = this.slot();
    this.emit((frame, machine) => {
      frame.target = slot;
      const outcome = start(frame, machine);
      if (typeof outcome === "string") frame.slots[slot] = outcome;
      else if (outcome !== PENDING) machine.receive(outcome);
    });
    return this.reader(slot);
  }

  /** Ends the code with an instruction that leaves its frame. */
  finish(value: Getter = this.constant(0)): Code {
    this.emit((frame, machine) => machine.leave(value(frame, machine)));
    return { ops: this.#ops, sites: this.#sites, slots: this.#slots };
  }

  #steady<T>(get: Getter<T>): Getter<T> {
    this.#stable.add(get);
    return get;
  }

  #forget(mark: number): void {
    this.#owed.length = mark;
    this.#paid = Math.min(this.#paid, mark);
  }
}
