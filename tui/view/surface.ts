/** A window whose cells come from a feature. */
import type { Surface } from "../../core/engine/decoration.ts";
import type { State } from "../../core/engine/state.ts";
import type { Layout } from "../../core/layout/layout.ts";
import type { Canvas } from "./canvas.ts";
import { isDue } from "../../core/engine/dependency.ts";

/** The last feature that has one wins. */
export function surfaceOf(state: State, { window, buffer }: Layout): Surface | undefined {
  let found: Surface | undefined;
  for (const source of state.registry.routines("surface")) {
    if (isDue(source, state, window, buffer)) found = source.run(state, window, buffer) ?? found;
  }
  return found;
}

export function drawSurface(canvas: Canvas, { window, height }: Layout, surface: Surface): void {
  const { row: top, column: from, width } = window.rect;
  const to = Math.min(from + width, canvas.grid.columns);
  for (let y = 0; y < height && top + y < canvas.grid.rows; y++) {
    canvas.clear({ row: top + y, from, to }, canvas.plain);
    let column = from;
    for (const { text, role } of surface.row(y)) {
      column = canvas.write(top + y, column, to, text, canvas.style(role));
    }
  }
}
