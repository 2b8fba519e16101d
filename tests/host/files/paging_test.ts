import assert from "node:assert/strict";
import { parseKeys } from "../../../core/engine/keys/key.ts";
import { progressOf } from "../../../core/engine/tasks.ts";
import { readRest, writeFile } from "../../../core/workbench/files/requests.ts";
import { fileEnding } from "../../../core/workbench/files/loading.ts";
import { picture } from "../../tui/picture.ts";
import { bytes, Desk, utf16 } from "./desk.ts";

function log(count, word = "entry") {
  return Array.from({ length: count }, (_, index) => `${word} ${index} of a log\n`).join("");
}

/** Larger than all that is cached of page files, so that it must be read from disk again. */
const LOG = log(100_000);
/** Large enough to come in several blocks. */
const LONG_LOG = log(400_000);

async function opened(content, options = "") {
  const desk = new Desk({ f: content });
  await desk.type(`:set maxmem=1 pagedir=. laststatus=2 ${options}<CR>:e f<CR>Ggg`);
  assert(desk.state.buffer.text.store, "The text is not paged");
  return desk;
}

Deno.test("a paged file takes little memory, leaves no name, and is searched and saved", async () => {
  using desk = await opened(LONG_LOG);
  const { text } = desk.state.buffer;
  assert(text.estimateMemory() < text.byteLength / 50);
  assert.deepEqual(desk.names(), ["f"]);
  await desk.type("/entry 399990<CR>dd?\\d 12 of\\|y 7 o<CR>0x:w<CR>");
  const expected = LONG_LOG.replace("entry 399990 of a log\n", "").replace("entry 7 ", "ntry 7 ");
  assert(desk.read("f") === expected);
  desk.state.buffer.text.checkInvariants();
});

Deno.test("a file within 'maxmem', or a secret one, stays in memory", async () => {
  for (const options of ["", "maxmem=1 secretfiles=*/f"]) {
    using desk = new Desk({ f: LOG });
    await desk.type(`:set pagedir=. ${options}<CR>:e f<CR>G`);
    assert.equal(desk.state.buffer.text.store, undefined);
  }
});

Deno.test("where no copy can be made, a file that fits in memory is held there", async () => {
  using desk = new Desk({ f: LONG_LOG });
  await desk.type(":set maxmem=1 pagedir=none<CR>:e f<CR>G");
  assert.equal(desk.state.buffer.text.store, undefined);
  assert(desk.text === LONG_LOG);
});

const FORMATS = {
  "UTF-8 with invalid bytes": Buffer.concat([
    Buffer.from("\ufeff" + log(9e4, "é日😀")),
    bytes("\xff"),
  ]),
  "mixed line ends": Buffer.from(LOG.replaceAll("\n", "\r\n") + "odd\nend\r\n"),
  "Windows-1252": Buffer.from(log(9e4, "café"), "latin1"),
  "UTF-16": utf16("\ufeff" + log(2e5, "日😀")),
  "one long line": Buffer.from("word ".repeat(2e6)),
};

for (const [name, content] of Object.entries(FORMATS)) {
  Deno.test(`a paged file in ${name} keeps its bytes`, async () => {
    using desk = await opened(content);
    await desk.type("ix<Esc>x:w copy<CR>");
    assert.equal(Buffer.compare(desk.bytes("copy"), content), 0);
  });
}

const MISHAPS = {
  "appends to it": (path) => Deno.writeTextFileSync(path, "more\n", { append: true }),
  "truncates it": (path) => Deno.truncateSync(path, 100),
  "rewrites it in place": (path) => {
    using file = Deno.openSync(path, { write: true });
    file.writeSync(Buffer.from(LOG.toUpperCase()));
  },
  "deletes it": (path) => Deno.removeSync(path),
};

for (const [name, mishap] of Object.entries(MISHAPS)) {
  Deno.test(`edits and text stay whole when another program ${name}`, async () => {
    using desk = await opened(LOG);
    await desk.type("imine <Esc>");
    mishap(desk.path("f"));
    assert(desk.text === "mine " + LOG);
    await desk.type(":checktime<CR>");
    assert.match(desk.message, /^f (has changed|no longer exists) on disk/);
    await desk.type(":w<CR>");
    assert.match(desk.message, name === "deletes it" ? /written$/ : /has changed on disk/);
    await desk.type(":w!<CR>");
    assert(desk.read("f") === "mine " + LOG);
  });

  Deno.test(`nothing is saved unasked when another program ${name} during loading`, async () => {
    using desk = new Desk({ f: LONG_LOG });
    await desk.holding(readRest, async () => {
      await desk.type(":set maxmem=1 pagedir=.<CR>:e f<CR>imine <Esc>");
      mishap(desk.path("f"));
    });
    await desk.type(":w<CR>");
    assert(desk.text.startsWith("mine entry 0"));
    if (name === "deletes it") assert(desk.read("f") === "mine " + LONG_LOG);
    else assert.match(desk.message, /has changed on disk/);
  });

  Deno.test(`an unedited buffer says so when another program ${name}`, async () => {
    using desk = await opened(LOG);
    mishap(desk.path("f"));
    await desk.type(":checktime<CR>");
    if (name === "deletes it") assert.match(desk.message, /no longer exists/);
    else {
      assert.equal(desk.message, "Reloaded f");
      assert(desk.text.trimEnd() === desk.read("f").trimEnd());
      await desk.type("u");
    }
    assert(desk.text === LOG);
  });
}

Deno.test("undo, a register and an older state outlast a save in place", async () => {
  using desk = await opened(LOG, "backupcopy=yes");
  const { state } = desk, { ino } = Deno.statSync(desk.path("f"));
  await desk.type("d60000j:w<CR>");
  assert.equal(Deno.statSync(desk.path("f")).ino, ino);
  assert(desk.read("f") === LOG.slice(LOG.indexOf("entry 60001 ")));
  assert(state.buffer.text.toString() === LOG);
  assert((await desk.type("P")).text === LOG);
  await desk.type("uu:w<CR>");
  assert(desk.read("f") === LOG);
});

Deno.test("a change to every line goes to the copy too, and can be undone", async () => {
  using desk = await opened(LOG);
  const { text } = (await desk.type(":%s/entry/é/<CR>")).state.buffer;
  assert(text.toString() === log(100_000, "é"));
  assert(text.estimateMemory() < text.byteLength / 5);
  assert((await desk.type("u")).text === LOG);
});

Deno.test("reading an unchanged file again makes no second copy", async () => {
  using desk = await opened(LONG_LOG);
  const { store } = desk.state.buffer.text;
  await desk.type("dG:e!<CR>");
  assert(desk.text === LONG_LOG);
  assert(desk.state.buffer.text.store === store);
});

Deno.test("the end shows while the lines are counted, and Ctrl-C goes back", async () => {
  for (const keys of ["G", "<C-End>", ":$<CR>"]) {
    using desk = new Desk({ f: `${LONG_LOG}a\tb\x1b ${"wide ".repeat(20)}end\r\n` });
    const rows = async () => (await picture(desk.state)).lines;
    await desk.holding(readRest, async () => {
      await desk.type(":e f<CR>");
      await desk.until(() => fileEnding.get(desk.state.buffer));
      desk.send({ kind: "input", inputs: parseKeys(keys) });
      assert.match((await rows()).join("\n"), /399999 of a log\na {7}b\^\[ wide.*\n.*wide end\n/);
      await desk.type("<C-c>");
      assert.equal((await rows())[0], "entry 0 of a log");
      desk.send({ kind: "input", inputs: parseKeys(keys + "kdd") });
    });
    await desk.type("");
    assert.deepEqual([desk.position.line, desk.text.includes("399999")], [399_999, false]);
  }
});

Deno.test("a long search shows how far it is, and Ctrl-C stops it", async () => {
  using desk = await opened(LONG_LOG);
  desk.send({ kind: "input", inputs: parseKeys("/absent<CR>") });
  const { state } = desk;
  await desk.type("<C-c>");
  assert.equal(desk.message, "Interrupted");
  assert.equal(progressOf(desk.state), undefined);
  assert.match((await picture(state)).lines.join("\n"), /searching \d+%/);
});

Deno.test("a save shows how far it is, and Ctrl-C leaves the file as it was", async () => {
  for (const options of ["backupcopy=no", "backupcopy=yes"]) {
    using desk = await opened(LONG_LOG, options);
    await desk.holding(writeFile, async () => {
      desk.send({ kind: "input", inputs: parseKeys("x:w<CR>") });
      await desk.until(() => desk.state.tasks?.top.kind === "reply");
      const progress = { doing: "saving", share: 0.5 };
      desk.send({ kind: "progress", id: desk.state.tasks.top.id, progress });
      assert.match((await picture(desk.state)).lines.join("\n"), /saving 50%/);
    });
    // A check takes its turn behind the save.
    await desk.type("<C-c>:checktime<CR>");
    assert(desk.read("f") === LONG_LOG);
    assert.deepEqual([desk.names(), desk.modified], [["f"], true]);
  }
});
