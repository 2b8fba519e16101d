import { UserError } from "../user_error.ts";
import { Cell, currentPeriod, record } from "./heap.ts";
import { inHashOrder } from "./hash_order.ts";
import { type Lock, MAX_ITEMS, type Value } from "./value.ts";

/** A variable, or an item of a dictionary. */
export class Entry extends Cell {
  locked: Lock = false;
  /** A removed entry stays without a value, so that taking that back keeps the order of the keys. */
  constructor(public value: Value | undefined) {
    super();
  }
}

/** The methods do not look at the locks. */
export class Dict extends Cell {
  /** No key may be added or removed (`:help :lockvar`). */
  locked: Lock = false;
  size = 0;
  private map = new Map<string, Entry>();
  readonly #born = this.isTouched ? currentPeriod() : -1;

  /** `scope` is the letter of the variables that it holds, such as "g". */
  constructor(readonly scope: string | undefined = undefined) {
    super();
  }

  static of(entries: Iterable<readonly [string, Value]>): Dict {
    const dict = new Dict();
    for (const [key, value] of entries) dict.map.set(key, new Entry(value));
    dict.size = dict.map.size;
    return dict;
  }

  get(key: string): Value | undefined {
    return this.map.get(key)?.value;
  }

  entry(key: string): Entry | undefined {
    const entry = this.map.get(key);
    return entry?.value === undefined ? undefined : entry;
  }

  set(key: string, value: Value): void {
    const entry = this.map.get(key);
    if (entry?.value === undefined) this.touch().size++;
    if (entry) entry.touch().value = value;
    else this.#add(key, new Entry(value));
  }

  delete(key: string): void {
    const entry = this.entry(key)?.touch();
    if (!entry) return;
    [entry.value, entry.locked] = [undefined, false];
    if (--this.touch().size * 2 + 16 > this.map.size) return;
    this.map = new Map([...this.map].filter(([, { value }]) => value !== undefined));
  }

  /** In the order that Vim gives them. */
  keys(): string[] {
    return inHashOrder(this.unorderedKeys());
  }

  /** Cheaper than `keys`. In a new dictionary, they come in the order in which they were added. */
  unorderedKeys(): string[] {
    const keys: string[] = [];
    for (const [key, { value }] of this.map) if (value !== undefined) keys.push(key);
    return keys;
  }

  entries(): [string, Value][] {
    return this.keys().map((key) => [key, this.get(key)!]);
  }

  #add(key: string, entry: Entry): void {
    const { map } = this;
    if (map.size >= MAX_ITEMS) {
      this.size--;
      throw new UserError(`Out of memory: a dictionary holds at most ${MAX_ITEMS} keys`, 342);
    }
    if (this.#born !== currentPeriod()) record(() => void (map.delete(key) || map.set(key, entry)));
    map.set(key, entry);
  }
}
