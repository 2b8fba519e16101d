import type { Tree } from "../../core/features/finder/requests.ts";
import type { Names } from "../../core/base/fuzzy/names.ts";
import { Walk } from "./walk.ts";

export interface Listing {
  readonly walk: Walk;
  /** What an earlier walk of the same folder found, to show until this one is done. */
  readonly earlier: Names | undefined;
}

/** Keeps the latest list of the project's files. */
export class Trees {
  #latest: (Listing & Tree) | undefined;

  listing({ root, visit }: Tree): Listing {
    const last = this.#latest;
    if (last?.root === root && last.visit === visit) return last;
    const same = last?.root === root ? last : undefined;
    const earlier = same && bestNames(same);
    last?.walk.stop();
    this.#latest = { root, visit, earlier, walk: new Walk(root, same?.walk.scans) };
    return this.#latest;
  }

  stop(): void {
    this.#latest?.walk.stop();
  }
}

export function bestNames({ walk, earlier }: Listing): Names {
  return !walk.isDone && earlier && earlier.all.length > walk.names.all.length
    ? earlier
    : walk.names;
}
