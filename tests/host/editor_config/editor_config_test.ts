import assert from "node:assert/strict";
import { startService } from "../../../host/editor_config/service.ts";
import { bytes, Desk, utf16 } from "../files/desk.ts";

/** `rules` apply to every file. */
function deskWith(rules, files = {}) {
  const desk = new Desk({ ".editorconfig": `root = true\n[*]\n${rules}\n`, ...files });
  return desk.serve(startService()).type(":set detect<CR>");
}

Deno.test("the nearest EditorConfig and its last section win, up to the root", async () => {
  using desk = await deskWith("indent_size = 2\ntab_width = 5", {
    "a/.editorconfig":
      "[*.x]\nINDENT_SIZE = 3 # three\n[/b/*.x]\nindent_size=6\n[u]\nindent_size=unset",
    "r/.editorconfig": "root = True\n[*]\nindent_size = 7",
  });
  const expected = {
    "f": [2, 5],
    "a/c/b/f.x": [3, 5],
    "a/b/f.x": [6, 5],
    "a/u": [8, 5],
    "r/f": [7, 7],
  };
  for (const [name, widths] of Object.entries(expected)) {
    const { shiftwidth, tabstop } = (await desk.type(`:e ${name}<CR>`)).state.buffer.options;
    assert.deepEqual([shiftwidth, tabstop], widths, name);
  }
});

Deno.test("an EditorConfig may have any encoding and line ends", async () => {
  const text = "# café\nroot = true\n[*]\nindent_size = 3\n";
  const contents = [bytes(text), utf16("\ufeff" + text), "\ufeff" + text.replaceAll("\n", "\r")];
  for (const content of contents) {
    using desk = await deskWith("", { ".editorconfig": content });
    assert.equal((await desk.type(":e f<CR>")).state.buffer.options.shiftwidth, 3);
  }
});

Deno.test("end_of_line and charset are for new files", async () => {
  using desk = await deskWith("end_of_line = crlf\ncharset = utf-8-bom", { old: "a\n", empty: "" });
  await desk.type("ié<Esc>:w named<CR>");
  assert.equal((await desk.type(":e new<CR>")).modified, false);
  await desk.type("ié<Esc>:w<CR>:e old<CR>oé<Esc>:w<CR>:e empty<CR>ié<Esc>:w<CR>");
  await desk.type(":enew<CR>:setl ff=mac<CR>ié<Esc>:w chosen<CR>");
  assert.deepEqual(
    ["named", "new", "old", "empty", "chosen"].map((name) => desk.read(name)),
    ["\ufeffé\r\n", "\ufeffé\r\n", "a\né\n", "é\r\n", "\ufeffé\r"],
  );
});

Deno.test("only edited lines are trimmed, and an unedited buffer keeps its bytes", async () => {
  const original = "a \nb \nc \nd\t";
  const rules = "trim_trailing_whitespace = true\ninsert_final_newline = true";
  using desk = await deskWith(rules, { f: original });
  await desk.type(":e f<CR>:w<CR>xu:w<CR>");
  assert.equal(desk.read("f"), original);
  await desk.type("onew  <Esc>jjI-<Esc>:w<CR>");
  assert.equal(desk.read("f"), "a \nnew\nb \n-c\nd\t\n");
  await desk.type("ggdd:w<CR>");
  assert.equal(desk.read("f"), "new\nb \n-c\nd\t\n");
});

Deno.test("false turns trimming off, and takes the final line end from an edited buffer", async () => {
  const rules = "trim_trailing_whitespace = false\ninsert_final_newline = false";
  using desk = await deskWith(rules, { f: "a \n" });
  await desk.type(":set trimwhitespace fixeol<CR>:e f<CR>:w<CR>");
  assert.equal(desk.read("f"), "a \n");
  await desk.type("ob <Esc>:w<CR>");
  assert.equal(desk.read("f"), "a \nb ");
});

Deno.test("max_line_length sets the column, for gq but not for typing", async () => {
  using desk = await deskWith("max_line_length = 7");
  await desk.type(":e f<CR>ione two three<Esc>");
  assert.deepEqual([desk.text, desk.state.window.options.colorcolumn], ["one two three\n", "7"]);
  assert.equal((await desk.type("gqq")).text, "one two\nthree\n");
});

Deno.test("an EditorConfig that is too costly is named once, and the others count", async () => {
  using desk = await deskWith("indent_size = 2", {
    "a/.editorconfig": `[${"{a,b}".repeat(20_000)}]\nindent_size = 3`,
  });
  await desk.type(":e a/f<CR>:e a/g<CR>");
  assert.equal(desk.messages.filter((text) => text.endsWith("too costly to match.")).length, 1);
  assert.equal(desk.state.buffer.options.shiftwidth, 2);
});
