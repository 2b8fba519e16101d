import { UserError } from "../user_error.ts";
import { Cell, currentPeriod, record } from "./heap.ts";
import { type Lock, MAX_ITEMS, type Value } from "./value.ts";

export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS) {
    throw new UserError(`Out of memory: a list holds at most ${MAX_ITEMS} items`, 342);
  }
}

/** A link in the chain of insertions and removals, by which a `:for` loop keeps its place. */
export class Shift extends Cell {
  next: Shift | undefined = undefined;
  constructor(readonly at: number, readonly removed: number, readonly added: number) {
    super();
  }
}

/** What lists and blobs share. The methods do not look at the locks. */
export class Sequence<Item> extends Cell {
  /** No item may be added or removed (`:help :lockvar`). */
  locked: Lock = false;
  lockedItems: ReadonlySet<number> | undefined = undefined;
  /** Set once a loop has run over the items. */
  lastShift: Shift | undefined = undefined;
  /** The period whose record of the length covers further appending. */
  #appending = -1;

  /** Takes over the array. */
  constructor(private array: Item[] = []) {
    super();
  }

  get items(): readonly Item[] {
    return this.array;
  }

  push(item: Item): void {
    if (!this.isTouched && this.#appending !== currentPeriod()) this.#recordLength();
    checkItemCount(this.array.length + 1);
    this.array.push(item);
  }

  set(index: number, item: Item): void {
    this.touch().array[index] = item;
  }

  /** Gives the items that were removed. */
  splice(at: number, count: number, added: readonly Item[] = []): Item[] {
    checkItemCount(this.array.length - count + added.length);
    const { array, lastShift } = this.touch();
    if (lastShift) this.lastShift = lastShift.touch().next = new Shift(at, count, added.length);
    if (added.length < 1000) return array.splice(at, count, ...added);
    this.array = array.slice(0, at).concat(added, array.slice(at + count));
    return array.slice(at, at + count);
  }

  /** Takes over the array. */
  replaceAll(items: Item[]): void {
    this.touch().array = items;
  }

  protected override save(): void {
    super.save();
    this.array = this.array.slice();
  }

  /** Spares a long list that only grows from being copied in each update. */
  #recordLength(): void {
    const { array, array: { length } } = this;
    let tail: Item[] = [];
    record(() => {
      const cut = array.splice(length);
      for (const item of tail) array.push(item);
      tail = cut;
    });
    this.#appending = currentPeriod();
  }
}

export class List extends Sequence<Value> {
  declare private readonly isList: true;
}

export class Blob extends Sequence<number> {
  declare private readonly isBlob: true;
}
