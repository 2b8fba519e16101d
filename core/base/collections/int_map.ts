const BITS = 5;
const MASK = (1 << BITS) - 1;

type Branch = readonly unknown[];

/** A persistent map from small non-negative integers, iterated in key order. Updates are O(log n). */
export class IntMap<T> {
  static readonly empty: IntMap<never> = new IntMap<never>([], 0, 0);

  private constructor(
    private readonly root: Branch,
    private readonly shift: number,
    readonly size: number,
  ) {}

  get(key: number): T | undefined {
    if (key >>> this.shift > MASK) return undefined;
    let branch: Branch | undefined = this.root;
    for (let shift = this.shift; shift > 0 && branch; shift -= BITS) {
      branch = branch[(key >>> shift) & MASK] as Branch | undefined;
    }
    return branch?.[key & MASK] as T | undefined;
  }

  set<U>(this: IntMap<U>, key: number, value: U | undefined): IntMap<U> {
    let { root, shift } = this;
    for (; key >>> shift > MASK; shift += BITS) root = [root];
    const growth = Number(value !== undefined) - Number(this.get(key) !== undefined);
    return new IntMap(withValue(root, shift, key, value), shift, this.size + growth);
  }

  delete(key: number): IntMap<T> {
    return this.get(key) === undefined ? this : this.set(key, undefined);
  }

  values(): T[] {
    const values: T[] = [];
    this.find((value) => void values.push(value));
    return values;
  }

  /** The first value, in key order, that passes the test. */
  find(test: (value: T) => unknown): T | undefined {
    return findIn(this.root, this.shift, test as (value: unknown) => unknown) as T | undefined;
  }

  /** The keys whose values differ, ascending. What the two maps share costs nothing. */
  differences(other: IntMap<T>): number[] {
    const shift = Math.max(this.shift, other.shift), keys: number[] = [];
    const raised = ({ root, shift: own }: IntMap<T>): Branch => {
      for (; own < shift; own += BITS) root = [root];
      return root;
    };
    if (this !== other) compare(raised(this), raised(other), shift, 0, keys);
    return keys;
  }
}

function findIn(branch: Branch, shift: number, test: (value: unknown) => unknown): unknown {
  for (const entry of branch) {
    if (entry === undefined) continue;
    const found = shift > 0
      ? findIn(entry as Branch, shift - BITS, test)
      : test(entry)
      ? entry
      : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function compare(a: Branch, b: Branch, shift: number, first: number, keys: number[]): void {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    if (a[index] === b[index]) continue;
    const key = first + (index << shift);
    if (shift === 0) keys.push(key);
    else compare((a[index] ?? []) as Branch, (b[index] ?? []) as Branch, shift - BITS, key, keys);
  }
}

function withValue(branch: Branch, shift: number, key: number, value: unknown): Branch {
  const index = (key >>> shift) & MASK;
  const copy = branch.slice();
  if (shift === 0) copy[index] = value;
  else {
    const child = withValue(branch[index] as Branch | undefined ?? [], shift - BITS, key, value);
    const emptied = value === undefined && child.every((entry) => entry === undefined);
    copy[index] = emptied ? undefined : child;
  }
  return copy;
}
