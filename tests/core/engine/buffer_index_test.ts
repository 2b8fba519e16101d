import { deepEqual } from "node:assert/strict";
import { Rope } from "../../../core/base/rope/rope.ts";
import { createEditor } from "../../../core/editor.ts";
import { bufferIndex } from "../../../core/engine/buffer/buffer_index.ts";
import { addBuffer, changeBuffer, showBuffer } from "../../../core/engine/buffer/buffer_list.ts";

Deno.test("an index of buffers answers for each state, older ones too", () => {
  const byTitle = bufferIndex(({ title }) => title);
  const ids = (state, title) => byTitle(state, title).map(({ id }) => id);
  const add = (state, title) => addBuffer(state, Rope.empty, { title });
  const three = ["a", "b", "a"].reduce(add, createEditor());
  const renamed = changeBuffer(three, 2, (buffer) => ({ ...buffer, title: "b" }));
  deepEqual(ids(three, "a"), [2, 4]);
  deepEqual([ids(renamed, "a"), ids(renamed, "b")], [[4], [2, 3]]);
  deepEqual(ids(showBuffer(three, 2), "a"), [2, 4]);
  deepEqual(ids(createEditor(), "a"), []);
});
