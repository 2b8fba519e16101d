import { deepEqual, equal } from "node:assert/strict";
import { Session } from "../../harness.ts";

const mouse = (action, row, column, more = {}) => ({
  kind: "mouse",
  action,
  button: "left",
  row,
  column,
  ...more,
});
const click = (
  row,
  column,
  more = {},
) => [mouse("press", row, column, more), mouse("release", row, column, more)];
const wheel = (button, row = 0, column = 0) => mouse("wheel", row, column, { button });

Deno.test("a click lands on the character shown there, or the nearest", () => {
  const session = new Session("a\t漢字\n" + "x".repeat(80) + "yz\n");
  equal(session.press(click(0, 11)).state.window.cursor, 3);
  equal(session.press(click(0, 50)).state.window.cursor, 3);
  equal(session.press(click(2, 0)).marked.slice(-4), "x‸yz");
  equal(session.press(click(15, 70)).marked.slice(-4), "xy‸z");
});

Deno.test("a click in Insert mode goes on typing there", () => {
  const session = new Session("one\ntwo\n").type("ia").press(click(1, 30)).type("b<Esc>");
  equal(session.text, "aone\ntwob");
  equal(session.type("u").text, "aone\ntwo");
});

Deno.test("a drag selects, a double click takes the word and a triple click the line", () => {
  const deleted = (inputs) => new Session("one two\nthree\n").press(inputs).type("d").text;
  equal(deleted([mouse("press", 0, 4), mouse("drag", 1, 1), mouse("release", 1, 1)]), "one ree");
  equal(deleted([...click(0, 5), ...click(0, 5)]), "one \nthree");
  equal(deleted([...click(0, 5), ...click(0, 5), ...click(0, 5)]), "three");
  equal(deleted([...click(0, 1), ...click(0, 5, { shift: true })]), "oo\nthree");
});

Deno.test("two slow clicks are not a double click", () => {
  const session = new Session("one two\n").press(click(0, 5));
  session.send({ kind: "input", inputs: click(0, 5) }, 2000);
  equal(session.state.mode.kind, "normal");
});

Deno.test("the wheel scrolls the window under the pointer, and a click goes there", () => {
  const session = new Session("line\n".repeat(100)).type(":vsplit<CR>");
  const { id } = session.state.window;
  session.press([wheel("down", 3, 60), wheel("down", 3, 60)]);
  deepEqual([session.state.window.id, session.state.window.scroll.top], [id, 0]);
  const { window, buffer } = session.press(click(2, 42)).state;
  deepEqual([window.id === id, window.scroll.top, buffer.text.lineAt(window.cursor)], [
    false,
    6,
    8,
  ]);
});

Deno.test("the wheel goes through a line taller than the window by rows", () => {
  const session = new Session("x".repeat(8000) + "\nend\n").press([wheel("down"), wheel("down")]);
  deepEqual(session.state.window.scroll, { top: 0, skip: 6, left: 0 });
});

Deno.test("a drag from an indent that Insert mode then takes away selects what is left", () => {
  const session = new Session("        one\n").type(":set ai<CR>o");
  session.press([mouse("press", 1, 8), mouse("drag", 0, 9)]);
  equal(session.type("d").text, "        o");
});
