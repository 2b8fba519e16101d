import assert from "node:assert/strict";
import { decorateSelection } from "../../../core/vim/screen/selection.ts";
import { modeLabel, statusOf } from "../../../core/layout/status.ts";
import { Session } from "../harness.ts";

Deno.test("Select mode has its own names", () => {
  const names = ["gh", "gH", "v"].map((keys) =>
    modeLabel(new Session("a\n").type(keys).state).text
  );
  assert.deepEqual(names, ["SELECT", "S-LINE", "VISUAL"]);
});

Deno.test("an exclusive selection is drawn without its end", () => {
  const { state } = new Session("abcd\n").type(":set selection=exclusive<CR>vll");
  const [{ from, to }] = decorateSelection(state, { ...state, from: 0, to: 4 });
  assert.deepEqual([from, to], [0, 2]);
});

Deno.test("an old message goes when typing starts", () => {
  const session = new Session("a\n").type(":nonsense<CR>").type("l");
  assert.match(session.message, /nonsense/);
  assert.equal(session.type("i").message, undefined);
});

Deno.test("the cursors are counted once", () => {
  const { state } = new Session("a a\n", { preset: "jute" }).type("gb");
  assert.deepEqual(statusOf(state, state.window).right.map(({ text }) => text), [
    "2 cursors",
    "100%",
  ]);
});
