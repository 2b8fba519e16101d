/** Lists of places in files, as a picker. */
import type * as lsp from "vscode-languageserver-protocol";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { openFile } from "../../workbench/files/open.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Picker } from "../../workbench/picker/picker.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { showQuickfix } from "../quickfix/fill.ts";
import type { Position } from "../../base/text/lines.ts";
import type { Styled } from "../../engine/decoration.ts";
import { recordJump } from "../../vim/memory/marks.ts";

export interface Spot {
  readonly path: string;
  readonly position: Position;
}

export interface LabelledLocation extends Spot {
  readonly label: string;
  /** Shown before the label. */
  readonly badge?: Styled;
}

export function fromPosition({ line, character }: lsp.Position): Position {
  const whole = (number: number): number => Math.max(0, Math.floor(number) || 0);
  return { line: whole(line), column: whole(character) };
}

export function goToSpot(state: State, { path, position }: Spot): State {
  return openFile(path === state.buffer.path ? recordJump(state) : state, path, position);
}

export function pickLocation<Place extends LabelledLocation>(
  state: State,
  title: string,
  source: Picker<Place>["source"],
  extras: Partial<Pick<Picker<Place>, "keys" | "hint" | "accept">> = {},
): State {
  const local = Array.isArray(source) && source.every(({ path }) => path === state.buffer.path);
  const where = ({ path, position }: LabelledLocation): string =>
    `${local ? "" : shortPath(state, path)}:${position.line + 1}`;
  return openPicker<Place>(state, {
    ...extras,
    title,
    source,
    describe: (place) => ({
      label: place.label,
      before: place.badge && [place.badge],
      aside: [{ text: where(place), role: "ui.muted" }],
    }),
    accept: extras.accept ?? goToSpot,
    opensWindow: true,
    toQuickfix: (state, places) =>
      showQuickfix(
        state,
        title,
        places.map(({ path, position, label }) => ({ path, position, text: label })),
      ),
    preview: (state, { path, position }, show) => previewFile(state, path, position.line, show),
  });
}
