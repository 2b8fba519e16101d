import assert from "node:assert/strict";
import { picture } from "../../../tui/picture.ts";
import { withScripts } from "../../vim/scripted.ts";

function editor(...lines) {
  return withScripts({ "a.c": "é\tx\nb\n" }, { world: { columns: 30, rows: 8 } }).run(
    "e a.c",
    "set ts=8",
    ...lines,
  );
}

async function row(jute, index = 6) {
  return (await picture(jute.state)).lines[index].trimEnd();
}

// As Vim shows them, with the cursor on the `x`.
const SHOWN = [
  ["%f%m %y%=%l,%c%V %P", "a.c [c]              1,4-9 All"],
  ["%03l|%-4L|%4B|%%|%R%Y", "001|2   |  78|%|C"],
  ["%(<%m%r>%)%6(%t%)%=a%=b", "   a.c           a           b"],
  ["%.4{'abcdefg'} %{%'%l'%}", "<efg 1"],
  ["start %<%{repeat('x', 40)}yz", "start <xxxxxxxxxxxxxxxxxxxxxyz"],
  ["%!'%n'.g:statusline_winid", "11000"],
];

for (const [format, shown] of SHOWN) {
  Deno.test(`'statusline' shows ${format}`, async () => {
    assert.equal(await row(editor(`let &stl = ${JSON.stringify(format)}`).type("$")), shown);
  });
}

Deno.test("each window has its own line, which follows the keys", async () => {
  const jute = editor("set stl=%{winnr()}:%l", "vsplit", "setlocal stl=%{mode()}%l").type("jv");
  assert.match(await row(jute), /^v2 +.2:1$/);
  assert.match(await row(jute.type("<Esc>").run("set stl=")), /NORMAL/);
});

Deno.test("a format that fails is emptied, and says so", async () => {
  const jute = editor("set stl=%{Missing()}");
  assert.match(jute.message, /Missing.*'statusline' was emptied/);
  assert.equal(jute.run("echo &stl == ''").message, "1");
  assert.match(await row(jute), /NORMAL/);
});

Deno.test("so is one whose function goes on after an error", () => {
  const jute = editor(`exe "function F()\\nNonsense\\nendfunction"`, "set stl=%{F()}").type("jk");
  assert.equal(jute.messages.filter((text) => text.includes("emptied")).length, 1);
});

Deno.test("what a format gives stays text", async () => {
  assert.equal(await row(editor(`let x = "\\e[2Ja"`, "set stl=%{x}")), "^[[2Ja");
});

Deno.test("a click on a custom tab line goes to the tab page that it names", async () => {
  const jute = editor("tabnew", "set tabline=%2Ttwo\\ %1Tone%T");
  assert.equal(await row(jute, 0), "two one");
  jute.press([{ kind: "mouse", action: "press", button: "left", row: 0, column: 5 }]);
  assert.equal(jute.state.window.tab, 1);
});
