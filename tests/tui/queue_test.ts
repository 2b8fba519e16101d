import { equal } from "node:assert/strict";
import { updateBuffer } from "../../core/engine/buffer/buffer.ts";
import { createEditor } from "../../core/editor.ts";
import { update } from "../../core/engine/update.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { InputQueue } from "../../tui/input/queue.ts";

Deno.test("Ctrl-C in the same read as a command stops its wait for a loading file", () => {
  let state = updateBuffer(createEditor({ text: Rope.from("one\ntwo\n") }), { loading: 0.5 });
  const send = (action) => void (state = update(state, action).state);
  new InputQueue({ state: () => state, send }).send(
    [..."dG\x03"].map((key) => ({ kind: "key", key })),
  );
  equal(state.message?.text, "Interrupted");
  state = updateBuffer(state, { loading: undefined });
  send({ kind: "resume" });
  equal(state.buffer.text.toString(), "one\ntwo\n");
});
