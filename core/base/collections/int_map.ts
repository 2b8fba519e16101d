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

  /** The first value that fits, without making a list of all. */
  find(fits: (value: T) => boolean): T | undefined {
    const within = (branch: Branch, shift: number): T | undefined => {
      for (const entry of branch) {
        if (entry === undefined) continue;
        const found = shift > 0
          ? within(entry as Branch, shift - BITS)
          : fits(entry as T)
          ? entry as T
          : undefined;
        if (found !== undefined) return found;
      }
    };
    return within(this.root, this.shift);
  }

  values(): T[] {
    return this.root.flat(this.shift / BITS).filter((value) => value !== undefined) as T[];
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
