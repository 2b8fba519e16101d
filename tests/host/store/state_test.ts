import assert from "node:assert/strict";
import { historyOf } from "../../../core/vim/memory/history.ts";
import { event } from "../../../core/engine/action.ts";
import { pins, recentFiles } from "../../../core/workbench/workspace/recent_files.ts";
import { Home } from "./run.ts";

const TEXT = "one\ntwo\nthree\nfour\n";

const recent = (run) => recentFiles.get(run.state).map((path) => path.split("/").at(-1));
const pin = event((state, [slot, path]) =>
  pins.update(state, (slots) => Object.assign([...slots], { [slot]: path }))
);

function* filesIn(home, folder) {
  for (const name of home.names(folder)) {
    yield `${folder}/${name}`;
    if (Deno.statSync(home.path(`${folder}/${name}`)).isDirectory) {
      yield* filesIn(home, `${folder}/${name}`);
    }
  }
}

Deno.test("the cursor and marks come back, also for a buffer that was closed", async () => {
  using home = new Home({ a: TEXT, b: TEXT });
  await home.session(["a", "b"], "jlmajmBj$:bd<CR>jj");
  await using run = await home.start(["b"]);
  assert.deepEqual(run.position, [2, 0]);
  assert.deepEqual((await run.type(":e a<CR>")).position, [3, 3]);
  assert.deepEqual((await run.type("`a")).position, [1, 1]);
  await using other = await (await home.start([])).type("`B");
  assert.deepEqual([other.state.buffer.path, other.position], [`${home.folder}/a`, [2, 1]]);
});

Deno.test("the cursor stays within a file that has shrunk", async () => {
  using home = new Home({ a: TEXT });
  await home.session(["a"], "G$");
  home.write("a", "ab\n");
  await using run = await home.start(["a"]);
  assert.deepEqual(run.position, [0, 1]);
});

Deno.test("the cursor is not restored in a commit message, or against the command line", async () => {
  using home = new Home({ ".git/COMMIT_EDITMSG": TEXT, a: TEXT });
  await home.session([".git/COMMIT_EDITMSG"], "G:e a<CR>G$");
  await using message = await home.start([".git/COMMIT_EDITMSG"]);
  assert.deepEqual([message.position, recent(message)], [[0, 0], ["a"]]);
  await using placed = await home.start(["a"], { commands: ["/t"] });
  assert.deepEqual(placed.position, [1, 0]);
});

Deno.test("in a large file the cursor goes back once its line has loaded", async () => {
  using home = new Home({ a: "a line of some length\n".repeat(500_000) });
  await home.session(["a"], "G");
  await using scripted = await home.start(["a"]);
  assert.deepEqual(scripted.position, [499_999, 0]);
  await using run = await home.start(["a"], { headless: false });
  await home.until(() => run.position[0] === 499_999);
});

Deno.test("registers, macros, histories and the last search come back", async () => {
  using home = new Home({ a: TEXT });
  await home.session(["a"], 'qqA!<Left>?<Esc>q"byy?t<CR>:2y<CR>gg');
  await using run = await home.start(["a"]);
  assert.equal((await run.type('u@qn"bpp')).text, "one?!\ntwo\nthree\none?!\ntwo\nfour\n");
  assert.deepEqual([historyOf(run.state, ":"), historyOf(run.state, "/")], [["2y"], ["t"]]);
});

Deno.test("a huge register is not stored, nor is what it held before", async () => {
  using home = new Home({ a: TEXT });
  await home.session(["a"], '"ayy');
  await home.session(["a"], 'yy20000p"ayG');
  assert(home.bytes("state/history.json").length < 1000);
  await using run = await home.start(["a"]);
  assert.equal((await run.type('"ap')).text, TEXT);
});

Deno.test("two editors at once each keep what they changed", async () => {
  using home = new Home({ a: TEXT, b: TEXT });
  await home.session(["a"], '"ayy"byy:1<CR>mA');
  const [first, second] = [await home.start(["a"]), await home.start(["b"])];
  first.send(pin([0, "/first"]));
  second.send(pin([2, "/second"]));
  await first.type(':2<CR>"ayymA');
  await second.type(':3<CR>"byymB');
  await first.end("quit");
  await second.end("quit");
  await using run = await home.start([]);
  assert.equal((await run.type('"ap"bp')).text, "\ntwo\nthree\n");
  assert.deepEqual([historyOf(run.state, ":"), recent(run)], [["1", "2", "3"], ["b", "a"]]);
  assert.deepEqual(pins.get(run.state), ["/first", undefined, "/second"]);
  assert.deepEqual((await run.type("u`A")).position, [1, 0]);
});

Deno.test("the folder's workspace comes back", async () => {
  using home = new Home({ a: TEXT, b: TEXT });
  await home.session(["a"], ":vs b<CR>");
  await home.session([], "");
  await using run = await (await home.start([])).type(":workspace<CR>");
  assert.deepEqual([run.state.buffer.path, run.state.otherWindows.size], [`${home.folder}/b`, 1]);
});

Deno.test("the undo tree comes back with its branches, run after run", async () => {
  using home = new Home({ a: "x\n" });
  await home.session(["a"], "A1<Esc>A2<Esc>uA3<Esc>A4<Esc>u:w<CR>");
  await home.session(["a"], "A5<Esc>:w<CR>");
  for (const headless of [true, false]) {
    await using run = await home.start(["a"], { headless });
    const texts = [];
    for (let step = 0; step < 5; step++) texts.push((await run.type("g-")).text.trim());
    assert.deepEqual(texts, ["x134", "x13", "x12", "x1", "x"]);
    assert.equal((await run.type(":undo 5<CR>")).modified, false);
  }
});

Deno.test("the undo tree is not used on another text, even of the same length", async () => {
  using home = new Home({ a: "x\n" });
  await home.session(["a"], "A1<Esc>:w<CR>");
  home.write("a", "y1\n");
  await using run = await (await home.start(["a"])).type("u");
  assert.deepEqual([run.text, run.warnings], ["y1\n", []]);
});

Deno.test("an undo tree keeps its newest steps within its limit", async () => {
  using home = new Home({ a: `${"x".repeat(900_000)}\n` });
  await home.session(["a"], "Vr1Vr2Vr3Vr4:w<CR>");
  assert(home.bytes(`state/undo/${home.names("state/undo")[0]}`).length < 2 ** 21);
  await using run = await (await home.start(["a"])).type("9u");
  assert(run.text === `${"2".repeat(900_000)}\n`);
});

Deno.test("a changed letter in a stored undo tree never reaches the text", async () => {
  using home = new Home({ a: "word\n" });
  await home.session(["a"], "D:w<CR>");
  const name = `state/undo/${home.names("state/undo")[0]}`;
  home.write(name, home.read(name).replace("word", "ward"));
  await using run = await (await home.start(["a"])).type("u");
  assert.deepEqual([run.text, run.warnings.length], ["\n", 1]);
});

Deno.test("damaged state gives one warning and is set aside", async () => {
  using home = new Home({ a: TEXT, "state/history.json": "{oops", "state/places.json": "[1]" });
  const run = await home.start(["a"]);
  assert.match(run.message, /history\.json was damaged/);
  await (await run.type("yy")).end("quit");
  assert.equal(run.warnings.length, 1);
  const aside = home.names("state").filter((name) => name.includes("damaged"));
  assert.deepEqual(aside.map((name) => home.read(`state/${name}`)), ["{oops", "[1]"]);
  await using next = await (await home.start([])).type("P");
  assert.deepEqual([next.text, next.warnings], ["one\n\n", []]);
});

Deno.test("newer state gives one warning and stays as it is", async () => {
  const newer = '{"version":2,"data":"else"}';
  using home = new Home({ a: TEXT, "state/history.json": newer });
  const run = await (await home.start(["a"])).type("dd:w<CR>");
  await run.end("quit");
  assert.match(run.warnings.join("|"), /^[^|]*is from a newer Jute[^|]*$/);
  assert.equal(home.read("state/history.json"), newer);
});

Deno.test("a state folder that cannot be written gives one warning, and editing goes on", async () => {
  using home = new Home({ a: TEXT, state: "a file" });
  const run = await (await home.start(["a"], { headless: false })).type("dd:w<CR>dd:w<CR>x");
  await run.end("signal");
  assert.match(run.warnings.join("|"), /^Cannot write in state[^|]*$/);
  assert.equal(home.read("a"), "three\nfour\n");
});

Deno.test({
  name: "only the user can read what is stored",
  ignore: Deno.build.os === "windows",
  async fn() {
    using home = new Home({ a: TEXT });
    await home.crash(["a"], "x:w<CR>x");
    const infos = [...filesIn(home, "state")].map((name) => Deno.statSync(home.path(name)));
    assert.equal(infos.filter(({ isFile }) => isFile).length, 6);
    for (const { isFile, mode } of infos) assert.equal(mode & 0o777, isFile ? 0o600 : 0o700);
  },
});

Deno.test("--clean reads and writes nothing", async () => {
  using home = new Home({ a: TEXT });
  await home.crash(["a"], "Gx:w<CR>x", { clean: true });
  assert.deepEqual(home.names(), ["a"]);
  await home.crash(["a"], "Gx");
  await using run = await home.start(["a"], { clean: true });
  assert.deepEqual([run.position, run.warnings], [[0, 0], []]);
});
