import assert from "node:assert/strict";
import { bytes, utf16 } from "../files/desk.ts";
import { Home } from "./run.ts";

const MIXED = bytes("caf\xe9\r\nb\nc\r\nlast");

Deno.test("undo after a reload gives back the bytes, and redo the new ones", async () => {
  using home = new Home({ f: MIXED });
  await using run = await home.start(["f"]);
  home.write("f", utf16("\ufeffnew\n"));
  await run.type(":e<CR>u:w<CR>");
  assert.deepEqual(home.bytes("f"), MIXED);
  await run.type("<C-r>:w<CR>");
  assert.deepEqual(home.bytes("f"), utf16("\ufeffnew\n"));
});

Deno.test("one undo in a later run gives back the bytes, whatever is detected then", async () => {
  for (const keys of ["jdd", "dd", "dG", "d2j", "$x", ":g/c/d<CR>"]) {
    using home = new Home({ f: MIXED });
    await home.session(["f"], `${keys}:w<CR>`);
    await home.session(["f"], "u:w<CR>");
    assert.deepEqual(home.bytes("f"), MIXED, keys);
  }
});

Deno.test("a conversion by another program between two runs is a step of its own", async () => {
  using home = new Home({ f: "a\r\n" });
  await home.session(["f"], "Ab<Esc>:w<CR>");
  home.write("f", "ab\n");
  await home.session(["f"], "u:w<CR>");
  assert.equal(home.read("f"), "ab\r\n");
});

Deno.test("a journal stays unless its text was saved", async () => {
  for (const keys of [":e!<CR>:w<CR>", "u:w<CR>", ":%d|w<CR>", ":w other<CR>", ":bd!<CR>"]) {
    using home = new Home({ f: "a\n" });
    await home.crash(["f"], "Aprecious<Esc>");
    await home.session(["f"], keys, { recover: true });
    assert.match(home.journals.map((name) => home.read(name)).join(), /precious/, keys);
  }
});

function storedText(home, folder = "state") {
  return [...Deno.readDirSync(home.path(folder))].map(({ name, isDirectory }) =>
    isDirectory ? storedText(home, `${folder}/${name}`) : home.read(`${folder}/${name}`)
  ).join();
}

Deno.test("a secret file leaves no text in stored state", async () => {
  const keys = ":set secretfiles+=*.env<CR>/hunter<CR>yyAhunter3<Esc>:w<CR>Ahunter4<Esc>";
  for (const [name, isKept] of [["pass.Ab12Cd/site.txt", false], ["a.env", false], ["f", true]]) {
    using home = new Home({ [name]: "hunter2\n" });
    await home.crash([name], keys);
    assert.equal(storedText(home).includes("hunter"), isKept, name);
  }
});
