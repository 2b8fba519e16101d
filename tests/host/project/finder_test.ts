import assert from "node:assert/strict";
import * as fc from "fast-check";
import { pins } from "../../../core/workbench/workspace/recent_files.ts";
import { Names } from "../../../core/base/fuzzy/names.ts";
import { Walk } from "../../../host/project/walk.ts";
import { Workshop } from "./workshop.ts";

async function listed(shop, keys) {
  await shop.type(keys);
  return (await shop.results()).matches.map(({ item }) => item);
}

function namesOf(paths) {
  const names = new Names();
  for (const path of paths) names.add(path);
  return names;
}

Deno.test("nested ignore files decide as they do for Git", async () => {
  await using shop = new Workshop({
    ".gitignore": "*.log\r\n/top\nbuild/\n[z-a\n",
    ".git/info/exclude": "private\n",
    "sub/.gitignore": "!keep.log\n!build/\nlocal\n",
    ...Object.fromEntries(
      "a.log A.LOG top build/x private local sub/top sub/keep.log sub/b.log sub/local sub/build/y"
        .split(" ").map((name) => [name, ""]),
    ),
  });
  const inSub = [".gitignore", "keep.log", "top", "build/y"];
  assert.deepEqual(
    await listed(shop, "<Space><Space>"),
    [".gitignore", "A.LOG", "local", ...inSub.map((name) => `sub/${name}`)],
  );
  shop.state = { ...shop.state, world: { ...shop.state.world, cwd: shop.path("sub") } };
  assert.deepEqual(await listed(shop, "<Esc><Space><Space>"), inSub);
});

Deno.test("links to files are listed, and loops and broken links are not", async () => {
  const links = { "d/up": "-> ..", self: "-> self", gone: "-> none", link: "-> d/a" };
  await using shop = new Workshop({ "d/a": "", ...links });
  assert.deepEqual(await listed(shop, "<Space><Space>"), ["link", "d/a"]);
});

Deno.test("keys typed ahead see a file made since the last search", async () => {
  await using shop = new Workshop({ "renewal.txt": "" });
  await listed(shop, "<Space><Space>");
  shop.write("new.txt", "fresh\n");
  await shop.type("<Esc><Space><Space>new<CR>");
  assert.equal(shop.name, "new.txt");
});

Deno.test("the file's own name, whole words and short paths come first", () => {
  const paths = [
    "m/a/i/n.c",
    "main/util.c",
    "src/domain.c",
    "src/main_test.c",
    "x/y/main.c",
    "x/main.c",
  ];
  const { matches } = namesOf(paths).rank("main", 10);
  assert.deepEqual(matches.map(({ item }) => item), paths.toReversed());
  assert.deepEqual(matches[0].marks, [2, 3, 4, 5]);
  assert.deepEqual(namesOf(paths).rank("test SRC", 10).matched, 1);
});

Deno.test("a folder's name and a run of letters come before scattered letters", () => {
  const paths = ["api/index.ts", "rapid/a.ts", "a_plain_image.ts", "x/capability.ts"];
  const { matches } = namesOf(paths.toReversed()).rank("api", 10);
  assert.deepEqual(matches.map(({ item }) => item), paths);
});

Deno.test("accents and normalisation make no difference, and marks stay on their letters", () => {
  const [composed, apart] = ["é/Résumé.md", "é/Résumé.md".normalize("NFD")];
  for (const query of ["resume", "résumé", "RÉSUMÉ".normalize("NFD")]) {
    const { matches } = namesOf([composed, apart]).rank(query, 10);
    assert.deepEqual(matches.map(({ marks }) => marks), [[2, 3, 4, 5, 6, 7], [3, 4, 6, 7, 8, 9]]);
  }
  assert.equal(namesOf(["한글".normalize("NFD"), "Łódź"]).rank("한글", 10).matched, 1);
  assert.equal(namesOf(["한글", "Łódź"]).rank("lodz", 10).matched, 1);
});

Deno.test("the best few are the start of the whole ranking, which has all that fit", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(..."abB/_1é"), maxLength });
  const ranks = (paths, query) => {
    const typing = namesOf(paths);
    typing.rank(query.slice(0, 1), 2);
    const [all, few] = [namesOf(paths).rank(query, 100), typing.rank(query, 2)];
    const fits = new RegExp([...query].join(".*"), "i");
    assert.equal(all.matched, paths.filter((path) => fits.test(path)).length);
    assert.deepEqual(few, { ...all, matches: all.matches.slice(0, 2) });
    for (const { item, marks } of all.matches) {
      assert.equal(marks.map((at) => item[at]).join("").toLowerCase(), query.toLowerCase());
    }
  };
  fc.assert(fc.property(fc.array(text(9), { maxLength: 40, size: "max" }), text(3), ranks), {
    seed: 6,
  });
});

Deno.test("the pinboard assigns, reorders and deletes, and pins lead the finder", async () => {
  await using shop = new Workshop({ a: "", b: "", c: "" });
  const slots = () => pins.get(shop.state).map((path) => path?.at(-1) ?? "-").join("");
  await shop.type(":e c<CR><Space>hjp<Esc><Space><Space>b<C-S-p><C-4>");
  assert.equal(slots(), "-c-b-");
  await shop.type("KK");
  assert.equal(slots(), "-bc--");
  assert.deepEqual(await listed(shop, "<Esc><Space><Space>"), ["b", "c", "a"]);
  assert.equal((await shop.type("<Esc><Space>2")).name, "b");
  assert.equal((await shop.type("<C-3>")).name, "c");
  await shop.type("<Space>h<S-CR>jd");
  assert.equal(slots(), "c----");
  assert.match((await shop.type("q<Space>2")).message, /Pin 2 is empty/);
});

Deno.test("a second walk reads only what has changed, and misses nothing", async () => {
  await using shop = new Workshop({ ".gitignore": "x\n", "a/x": "", "b/old": "", "c/same": "" });
  const walked = async (scans) => {
    const walk = new Walk(shop.folder, scans);
    while (!walk.isDone) await walk.progress();
    return walk;
  };
  // Only folders that have been left alone for a while are trusted.
  const { now } = Date;
  const age = () => now() - Deno.statSync(shop.path("c")).mtime;
  await shop.until(() => age() > 50);
  Date.now = () => now() + 60_000;
  try {
    const { scans } = await walked();
    const same = scans.get("c/");
    shop.write("b/new", "");
    assert.deepEqual((await walked(scans)).names.all, [".gitignore", "b/new", "b/old", "c/same"]);
    assert.equal(scans.get("c/"), same);
    shop.write(".gitignore", "same\n");
    assert.deepEqual((await walked(scans)).names.all, [".gitignore", "a/x", "b/new", "b/old"]);
  } finally {
    Date.now = now;
  }
});
