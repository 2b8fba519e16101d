/**
 * The memory of scripts. Their lists and variables are changed in place, and yet each `Version` keeps
 * its contents for good: a change records how to take it back, and `restore` replays those records
 * to reach any version, older or newer. Records lead from other versions towards the one in place, so
 * they go when the old states go, and the ordinary collector frees all else.
 */

/** Exchanges a part of a cell with what another version has there. Doing it twice changes nothing. */
type Swap = () => void;

/** The version that changes go into, and their records. Neither outlasts an update. */
let open: Version | undefined;
let records: Swap[] = [];
/** Differs for each version that is opened. */
let period = 0;

export class Version {
  /** The next version on the way to the one in place, and what leads from there to here. */
  #towards: Version | undefined;
  #swaps: Swap[] = [];

  /** Starts a version that may be changed until `seal`, with the contents of `parent`. */
  static open(parent: Version | undefined): Version {
    parent?.restore();
    seal();
    open = new Version();
    if (parent) [parent.#towards, parent.#swaps] = [open, records];
    return open;
  }

  get isOpen(): boolean {
    return this === open;
  }

  /** Puts this version's contents in place, for reading. */
  restore(): void {
    if (!this.#towards) return;
    seal();
    const way: Version[] = [this];
    for (let next: Version | undefined = this.#towards; next; next = next.#towards) way.push(next);
    for (let index = way.length - 1; index > 0; index--) {
      const [from, to] = [way[index], way[index - 1]];
      const swaps = to.#swaps.reverse();
      for (const swap of swaps) swap();
      [from.#towards, from.#swaps, to.#towards, to.#swaps] = [to, swaps, undefined, []];
    }
  }
}

/** Ends the changes to the open version. */
export function seal(): void {
  if (!open) return;
  [open, records] = [undefined, []];
  period++;
}

export function currentPeriod(): number {
  return period;
}

export function record(swap: Swap): void {
  if (!open) throw new Error("A script's value was changed without `openHeap`");
  records.push(swap);
}

/** Something in the heap. Its fields may be assigned after `touch`, which is nearly free to repeat. */
export class Cell {
  /** Not `#period`, which V8 reads far more slowly where it meets many classes. */
  private period = open ? period : -1;

  /** Whether the open version made this cell, or has recorded its fields. */
  get isTouched(): boolean {
    return this.period === period;
  }

  touch(): this {
    if (this.period !== period) this.save();
    return this;
  }

  /** A cell that owns an array goes on to replace it with a copy. */
  protected save(): void {
    let other = { ...this };
    record(() => {
      const present = { ...this };
      Object.assign(this, other);
      other = present;
    });
    this.period = period;
  }
}
