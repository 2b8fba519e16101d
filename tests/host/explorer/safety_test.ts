import assert from "node:assert/strict";
import { relative } from "node:path";
import * as fc from "fast-check";
import { allBuffers } from "../../../core/engine/buffer/buffer_list.ts";
import { pins } from "../../../core/workbench/workspace/recent_files.ts";
import { tryTo } from "../../../host/files/errors.ts";
import { IS_WINDOWS } from "../../../host/folders.ts";
import { Workshop } from "../project/workshop.ts";

const OTHER_DEVICE = "/dev/shm";
const hasOtherDevice = tryTo(() => Deno.statSync(OTHER_DEVICE).dev !== Deno.statSync("/tmp").dev);

function makePipe(path) {
  assert(new Deno.Command("mkfifo", { args: [path] }).outputSync().success);
}

Deno.test("n keeps both the files and the edits, and stops :wq", async () => {
  await using shop = new Workshop({ a: "A" });
  await shop.type("<Space>erb:wq<CR>n");
  assert.deepEqual([shop.tree(), shop.text], [{ a: "A" }, "b\n"]);
});

Deno.test(":q goes back to the file, but not past edits", async () => {
  await using shop = new Workshop({ a: "A", b: "B" });
  await shop.type(":e b<CR><Space>edd:q<CR>");
  assert.match(shop.message, /has edits/);
  await shop.type(":q!<CR>");
  assert.equal(shop.name, "b");
  await shop.type("<Space>e");
  assert.deepEqual([shop.text, shop.position.line], ["a\nb\n", 1]);
  await shop.type("<Esc>");
  assert.deepEqual([shop.name, shop.exitStatus], ["b", undefined]);
});

Deno.test("what appears from outside is neither deleted nor overwritten", async () => {
  await using shop = new Workshop({ a: "A", b: "B" });
  await shop.type("<Space>eddrc:w<CR>");
  shop.write("c", "C");
  await shop.type("y");
  assert.match(shop.message, /Cannot rename b → c: that name is taken. Nothing was changed/);
  await shop.type("rd:w<CR>y");
  assert.deepEqual([shop.tree(), shop.text], [{ c: "C", d: "B" }, "c\nd\n"]);
});

Deno.test("what has vanished or changed its kind stops the whole plan", async () => {
  await using shop = new Workshop({ a: "A", b: "B" });
  await shop.type("<Space>erxjdd");
  Deno.removeSync(shop.path("b"));
  assert.match((await shop.type(":w<CR>")).message, /no longer there/);
  shop.write("b/precious", "P");
  assert.match((await shop.type(":w<CR>")).message, /taken its place/);
});

Deno.test("a failed copy leaves no part of itself, and nothing else is done", {
  ignore: IS_WINDOWS,
}, async () => {
  await using shop = new Workshop({ "d/a": "A", z: "Z" });
  makePipe(shop.path("d/pipe"));
  await shop.type("<Space>eyyprejdd:w<CR>y");
  assert.match(shop.message, /pipe, socket or device.*Nothing was changed/);
  assert.deepEqual(shop.names(), ["d", "z"]);
});

Deno.test("buffers, pins and the quickfix list follow swapped and moved files", async () => {
  await using shop = new Workshop({ "d/x": "X\n", a: "A\n", b: "B\n" });
  await shop.type(":e a<CR>:pin<CR>A!<Esc>:e b<CR>:grep X<CR>:pin<CR>");
  await shop.type(":ex .<CR>ggrejrbjra:w<CR>y:wa<CR>");
  assert.deepEqual(shop.tree(), { "e/x": "X\n", b: "A!\n", a: "B\n" });
  assert.deepEqual(pins.get(shop.state).slice(0, 2), [shop.path("b"), shop.path("e/x")]);
  assert.deepEqual(shop.places, ["e/x:1:1"]);
});

Deno.test("a deleted file's buffer gives up its name, unless it is unsaved", async () => {
  await using shop = new Workshop({ a: "A\n", b: "B\n" });
  await shop.type(":e b<CR>:e a<CR>x<Space>eddra:w<CR>");
  assert.match(shop.message, /a, which is unsaved/);
  await shop.type(":b a<CR>u<Space>e:w<CR>y");
  const named = allBuffers(shop.state).filter(({ path }) => path === shop.path("a"));
  assert.deepEqual(named.map(({ text }) => text.toString()), ["B\n"]);
});

for (const [where, parent] of [["one file system"], ["another file system", OTHER_DEVICE]]) {
  const ignore = IS_WINDOWS || (parent !== undefined && !hasOtherDevice);
  Deno.test(`the trash restores, on ${where}`, { ignore }, async () => {
    const files = { "d %\n/in/run": "R", "d %\n/link": "-> in/run" };
    await using shop = new Workshop(files, parent);
    Deno.chmodSync(shop.path("d %\n/in/run"), 0o750);
    await shop.type("<Space>edd:w<CR>y");
    assert.deepEqual(shop.tree(), {});
    shop.write("d %\n", "in the way");
    assert.match((await shop.type(":trash<CR><CR>")).message, /taken. It is still in the trash/);
    Deno.removeSync(shop.path("d %\n"));
    await shop.type(":trash<CR><CR>");
    assert.deepEqual([shop.tree(), shop.text], [files, "d %\0/\n"]);
    assert.equal(Deno.statSync(shop.path("d %\n/in/run")).mode & 0o777, 0o750);
    assert.equal((await shop.type(":trash<CR>")).message, "The trash is empty");
  });
}

Deno.test("the trash keeps each file of one name, and reads its first format", async () => {
  await using shop = new Workshop({ a: "new" });
  const record = `[Trash Info]\nPath=${shop.folder}/old%20a\nDeletionDate=2020-01-31T12:00:00\n`;
  for (const part of ["info", "files"]) {
    Deno.mkdirSync(`${shop.data}/Trash/${part}`, { recursive: true });
  }
  Deno.writeTextFileSync(`${shop.data}/Trash/info/a.trashinfo`, record);
  Deno.writeTextFileSync(`${shop.data}/Trash/files/a`, "old");
  await shop.type("<Space>edd:w<CR>y:trash<CR><CR>:trash<CR><CR>");
  assert.deepEqual(shop.tree(), { a: "new", "old a": "old" });
});

Deno.test(
  "a failure half way says what was done",
  { ignore: IS_WINDOWS || !hasOtherDevice },
  async () => {
    await using shop = new Workshop({ a: "A", b: "B", z: "Z" }, OTHER_DEVICE);
    makePipe(shop.path("pipe"));
    await shop.type("<Space>eddjddry:wq<CR>y");
    const [problem, ...account] = shop.message.split("\n");
    assert.match(problem, /^Cannot delete pipe: /);
    assert.deepEqual(account, [
      "Done:     delete a",
      "Not done: delete pipe",
      "Not done: rename z → y",
    ]);
    assert.deepEqual([shop.names(), shop.text], [["b", "pipe", "z"], "b\npipe\nz\n"]);
  },
);

Deno.test("any renaming is done whole or refused whole", async () => {
  const files = { "a/1": "a1", "b/1": "b1", c: "C", d: "D" };
  const name = fc.constantFrom("a", "b", "c", "d", "e", "a/1", "a/2", "b/c", "c/d", "e/a/1", "");
  const renames = async (names) => {
    await using shop = new Workshop(files);
    const keys = names.map((name, line) => `${line + 1}Gcc${name}<Esc>`).join("");
    await shop.type(`<Space>e${keys}:w<CR>`);
    if (shop.message) return assert.deepEqual(shop.tree(), files);
    await shop.type("y");
    const wanted = Object.values(files).flatMap((content, line) =>
      names[line] === "" ? [] : [[names[line] + (line < 2 ? "/1" : ""), content]]
    );
    assert.deepEqual(shop.tree(), Object.fromEntries(wanted), shop.message);
  };
  await fc.assert(fc.asyncProperty(fc.tuple(name, name, name, name), renames), {
    seed: 6,
    numRuns: 120,
  });
});

Deno.test("folders that refuse access stop nothing but what needs them", {
  ignore: IS_WINDOWS || Deno.uid() === 0,
}, async () => {
  await using shop = new Workshop({ "fixed/a": "A", "shut/b": "B", c: "C" });
  Deno.chmodSync(shop.path("fixed"), 0o555);
  Deno.chmodSync(shop.path("shut"), 0);
  try {
    assert.match(
      (await shop.type("<Space>ej<CR>")).message,
      /Cannot list shut: permission is denied/,
    );
    await shop.type("Gddgg<CR>rz:w<CR>");
    assert.match(shop.message, /fixed\/a → z: permission is denied. Nothing was changed/);
    await shop.type("<Space><Space>");
    assert.deepEqual((await shop.results()).matches.map(({ item }) => item), ["c", "fixed/a"]);
  } finally {
    for (const name of ["fixed", "shut"]) Deno.chmodSync(shop.path(name), 0o755);
  }
});

Deno.test("whatever is typed, every file ends up in the folder or the trash", async () => {
  const files = { "d/e/x": "1", "d/x": "2", a: "3", x: "4" };
  const key = fc.constantFrom(
    ..."j k G dd yy p P Vp J u <C-r> x ra rx ccd<Esc> od/n<Esc> Id/<Esc> A2<Esc> a<CR><Esc>".split(
      " ",
    ),
    ...[":sort", ":m0", ":ex d", ":ex d/e", ":ex ."].map((command) => `${command}<CR>`),
  );
  const keeps = async (keys) => {
    await using shop = new Workshop(files);
    await shop.type(`<Space>e${keys.join("")}:w<CR>`);
    if (!shop.message) await shop.type("y");
    assert.match(shop.message, /^Applied|^Nothing to change|Nothing was changed.$/);
    const trash = tryTo(() => shop.tree(`${relative(shop.folder, shop.data)}/Trash/files/`));
    const contents = [...Object.values(shop.tree()), ...Object.values(trash ?? {})];
    for (const content of Object.values(files)) assert(contents.includes(content), shop.message);
    assert.doesNotMatch(Object.keys(shop.tree()).join(), /~/);
  };
  const keys = fc.array(key, { minLength: 3, maxLength: 12, size: "max" });
  await fc.assert(fc.asyncProperty(keys, keeps), { seed: 6, numRuns: 100 });
});
