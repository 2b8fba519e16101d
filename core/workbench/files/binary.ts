/** While 'binary' is on, typing adds no line break and turns no tab into spaces (`:help 'binary'`). */
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";

const PLAIN = { textwidth: 0, expandtab: false };

/** The values that come back when it is turned off. */
const suspended = bufferField<typeof PLAIN | undefined>(undefined);

function follow(state: State): State {
  const { options } = state.buffer;
  const { binary, textwidth, expandtab } = options;
  const earlier = suspended.get(state.buffer);
  if (!binary && !earlier) return state;
  const noted = suspended.set(state, binary ? earlier ?? { textwidth, expandtab } : undefined);
  return updateBuffer(noted, { options: { ...options, ...binary ? PLAIN : earlier } });
}

/** Listed after all that gives a file its indent. */
export const binaryFiles: Feature = {
  id: "binaryFiles",
  hooks: {
    ...onOpen(follow),
    BufReadPost: follow,
    OptionSet: (state, { name }) => name === "binary" ? follow(state) : state,
  },
};
