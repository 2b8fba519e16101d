import assert from "node:assert/strict";
import { picture } from "../../../tui/picture.ts";
import { Session } from "../../harness.ts";

function run(session, ...lines) {
  for (const line of lines) session.press([...`:${line}\r`]);
  return session;
}

function signed() {
  return run(
    new Session("one\n  two\nthree\n"),
    "sign define a text=>> texthl=Error linehl=Search",
    "sign define b text=b",
    "sign place 1 line=2 name=a",
    "sign place 2 line=2 name=b group=g priority=5",
  );
}

const lines = async ({ state }) => (await picture(state)).lines.slice(0, 3);

Deno.test("signs bring their column, show by priority, and follow their lines", async () => {
  const session = signed();
  assert.deepEqual(await lines(session), ["  one", ">>  two", "  three"]);
  const screen = await picture(session.state);
  assert.deepEqual([screen.cell(1, 0).fg, screen.cell(1, 30).bg], ["#bf616a", "#ebcb8b"]);
  assert.equal(run(session.type("Onew<Esc>"), "sign jump 1").marked, "new\none\n  ‸two\nthree");
  assert.deepEqual(await lines(run(session, "sign unplace")), ["  new", "  one", "b   two"]);
  assert.deepEqual(await lines(run(session, "sign unplace * group=*")), ["new", "one", "  two"]);
});

Deno.test("signs are listed as in Vim, and mistakes are named", () => {
  const session = signed();
  assert.equal(run(session, "sign list a").message, "sign a text=>> linehl=Search texthl=Error");
  assert.deepEqual(run(session, "sign place group=*").message.split("\n").slice(2), [
    "    line=2  id=1  name=a  priority=10",
    "    line=2  id=2  group=g  name=b  priority=5",
  ]);
  for (
    const [line, error] of [
      ["sign define c text=abc", /Invalid sign text/],
      ["sign place 3 line=1 name=c", /Unknown sign/],
      ["sign place 3 name=a", /Not possible to change/],
      ["sign place 3 line=1 name=a buffer=9", /Invalid buffer/],
      ["sign jump 2", /Invalid sign ID/],
    ]
  ) assert.match(run(session, line).message, error);
});
