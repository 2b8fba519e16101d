import { UserError } from "../../../base/user_error.ts";
import { charactersOf } from "../../../base/values/bytes.ts";
import { Cell } from "../../../base/values/heap.ts";
import { Blob, List, Shift } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";

/** The place of a `:for` loop. It follows its list, which may change meanwhile (`:help :for`). */
export class Iteration extends Cell {
  private readonly list: List;
  private index = 0;
  private seen: Shift;
  /** As in Vim, what is added while the last item is current is not visited. */
  private isDone = false;

  constructor(source: Value) {
    super();
    if (source instanceof List) this.list = source;
    else if (source instanceof Blob) this.list = new List([...source.items]);
    else if (typeof source === "string") this.list = new List(charactersOf(source));
    else throw new UserError("String, List or Blob required", 1098);
    this.seen = this.list.lastShift ?? (this.list.touch().lastShift = new Shift(0, 0, 0));
  }

  next(): Value | undefined {
    if (this.touch().isDone) return undefined;
    for (; this.seen.next; this.seen = this.seen.next) {
      const { at, removed, added } = this.seen.next;
      if (at <= this.index) this.index = Math.max(at, this.index - removed) + added;
    }
    const { items } = this.list;
    this.isDone = this.index + 1 >= items.length;
    return items[this.index++];
  }
}
