/** The picker of a tag's matches. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { type NewWindow, placing } from "../../layout/windows/split.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import type { Matches } from "./stack.ts";
import { quotedLine, type Tag } from "./tag.ts";

/** The line that defines it, as far as its address tells. */
function excerptOf({ address, position }: Tag): string {
  return position || !/^[/?]/.test(address) ? address : quotedLine(address).text.trim();
}

export function select(
  state: State,
  { name, tags = [], index }: Matches,
  choose: (state: State, index: number) => State,
): State {
  const where: NewWindow = placing.get(state);
  const lineOf = ({ position, address, fields }: Tag): number | undefined =>
    position?.line ?? (Number(fields.line ?? address) - 1 || undefined);
  return openPicker<number>(state, {
    title: `Definitions of ${name}`,
    source: [...tags.keys()],
    selected: index,
    describe: (at) => ({
      label: `${at + 1} ${
        [tags[at].fields.kind, tags[at].name !== name && tags[at].name, excerptOf(tags[at])].filter(
          Boolean,
        ).join("  ")
      }`,
      isText: true,
      aside: [{ text: shortPath(state, tags[at].path), role: "ui.muted" }],
    }),
    accept: (state, at) => during(state, placing, where, (state) => choose(state, at)),
    preview: (state, at, show) => previewFile(state, tags[at].path, lineOf(tags[at]), show),
  });
}
