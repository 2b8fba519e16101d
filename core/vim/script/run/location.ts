/** Says where a script has got to. */
import { shortPath } from "../../../engine/buffer/buffer.ts";
import type { State } from "../../../engine/state.ts";
import type { Frame, Script, UserFunction } from "./frame.ts";

/** A script or function that is running, and the line of its file. */
export interface Level {
  readonly script: Script | undefined;
  readonly callee: UserFunction | undefined;
  readonly line: number;
}

/** The innermost first. */
export function* levelsOf(frame: Frame | undefined): Generator<Level> {
  for (let line = 0; frame; frame = frame.parent) {
    const { kind, script, call, site } = frame;
    if (kind === "line" || kind === "function") line = site.line;
    if (kind === "script" || kind === "function") yield { script, callee: call?.callee, line };
  }
}

/** Counted from the start of the function, if it is one. */
export function lineWithin({ callee, line }: Level): number {
  return callee?.isLambda ? 1 : Math.max(0, line - (callee?.syntax.line ?? 0));
}

/** What goes before an error's message. */
export function placeOf(state: State, frame: Frame | undefined): string {
  for (
    let inner = frame;
    inner && inner.kind !== "script" && inner.kind !== "function";
    inner = inner.parent
  ) {
    if (inner.entry?.place) return inner.entry.place;
  }
  for (const level of levelsOf(frame)) {
    const { script, callee, line } = level;
    if (callee?.isLambda) continue;
    if (script) return `${shortPath(state, script.path)}, line ${line}: `;
    return `${callee?.name}(), line ${lineWithin(level)}: `;
  }
  return "";
}

/** As `<stack>` gives it, but without the innermost line. */
export function describeStack(levels: readonly Level[]): string {
  return levels.toReversed().map((level, index, all) => {
    const { callee, script } = level, isNewKind = index === 0 || !callee !== !all[index - 1].callee;
    const kind = !isNewKind ? "" : callee ? "function " : index > 0 ? "script " : "";
    const line = index < all.length - 1 ? `[${lineWithin(level)}]` : "";
    return kind + (callee?.name ?? script?.path) + line;
  }).join("..");
}

export function throwpointOf(frame: Frame): string {
  const levels = [...levelsOf(frame)];
  return levels.length === 0 ? "" : `${describeStack(levels)}, line ${lineWithin(levels[0])}`;
}
