import type { Errand } from "../../core/engine/service.ts";

/** What ties the passes of one save to its request. */
export interface Pace {
  readonly signal: AbortSignal;
  /** Says how many bytes a pass has behind it. */
  readonly reached: (doing: string, bytes: number) => void;
}

/** `size` is about how many bytes each pass has. */
export function paceOf({ signal, report }: Errand, size: number): Pace {
  return {
    signal,
    reached: (doing, bytes) => report?.({ doing, share: Math.min(1, bytes / size) }),
  };
}
