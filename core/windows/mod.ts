import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { picker } from "../picker/mod.ts";
import { updateWindow } from "./window.ts";

function fillScreen(state: State): State {
  const { rows, columns } = state.world;
  const rect = { row: 0, column: 0, height: Math.max(1, rows - 1), width: columns };
  return updateWindow(state, { rect });
}

export const windows: readonly Feature[] = [{ hooks: { resized: fillScreen } }, picker];
