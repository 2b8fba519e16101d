/** v1/ and v2/ hold those versions of each format. They must open for ever: never change them. */
import assert from "node:assert/strict";
import { historyOf } from "../../../core/vim/memory/history.ts";
import { pins, recentFiles } from "../../../core/workbench/workspace/recent_files.ts";
import { checksum } from "../../../core/workbench/store/digest.ts";
import { isTrusted } from "../../../core/workbench/trust/trust.ts";
import { prefixFor } from "../../../host/store/leftovers.ts";
import { bytes } from "../files/desk.ts";
import { Home } from "./run.ts";
import { breakpointsOf } from "../../../core/features/debugger/breakpoints.ts";

const SAVED = "one é\nthree\ntwo\n";

function sample(name, version = 1) {
  return Deno.readTextFileSync(new URL(`v${version}/${name}.sample`, import.meta.url))
    .replaceAll("\r\n", "\n");
}

/** The samples were made in a folder named /project. */
function homeWith(names) {
  const home = new Home({ notes: SAVED });
  const places = {
    undo: `undo/${checksum(`${home.folder}/notes`)}`,
    workspaces: `workspaces/${checksum(home.folder)}`,
  };
  for (const name of names) {
    const moved = sample(name).replaceAll("/project", home.folder);
    home.write(`state/${places[name] ?? name}.json`, moved);
  }
  return home;
}

Deno.test("the checksum that names stored files stays the same", () => {
  assert.equal(checksum("/project/notes"), "fbe808fdeb725946");
});

Deno.test("history of version 1 opens", async () => {
  using home = homeWith(["history"]);
  await using run = await (await home.start(["notes"])).type('n@q"ap');
  assert.equal(run.text, "one é\nthree\ntwo!\nthree\n");
  assert.deepEqual(historyOf(run.state, ":"), ["w"]);
});

Deno.test("trust of version 1 opens", async () => {
  using home = homeWith(["trust"]);
  await using run = await home.start([]);
  const trusts = (path) => isTrusted(run.state, home.folder + path);
  assert.deepEqual(["", "/below", "-beside"].map(trusts), [true, true, false]);
});

Deno.test("places and pins of version 1 open", async () => {
  using home = homeWith(["places", "pins"]);
  const path = `${home.folder}/notes`;
  await using run = await home.start([]);
  assert.deepEqual([recentFiles.get(run.state), pins.get(run.state)], [[path], [undefined, path]]);
  for (const keys of [":e notes<CR>", "gg`a", "gg`A"]) {
    assert.deepEqual((await run.type(keys)).position, [2, 1]);
  }
});

Deno.test("breakpoints of version 1 open", async () => {
  using home = homeWith(["breakpoints"]);
  await using run = await home.start(["notes"]);
  assert.deepEqual(breakpointsOf(run.state, `${home.folder}/notes`), [
    { line: 1, condition: undefined, log: undefined },
    { line: 2, condition: "n > 1", log: undefined },
  ]);
});

Deno.test("a workspace of version 1 opens", async () => {
  using home = homeWith(["workspaces"]);
  await using run = await (await home.start([])).type(":workspace<CR>");
  assert.deepEqual([run.text, run.position], [SAVED, [2, 1]]);
});

Deno.test("an undo tree of version 1 opens", async () => {
  using home = homeWith(["undo"]);
  await using run = await home.start(["notes"]);
  assert.equal((await run.type("g-")).text, "one é\nbranch\ntwo\n");
  assert.equal((await run.type("uu")).text, "one\ntwo\n");
});

Deno.test("an undo tree of version 2 opens, with encoding and line ends", async () => {
  using home = new Home({ notes: "new\n" });
  home.write(`state/undo/${checksum(`${home.folder}/notes`)}.json`, sample("undo", 2));
  await home.session(["notes"], "u:w<CR>");
  assert.deepEqual(home.bytes("notes"), bytes("caf\xe9\r\nb\nc\r\n"));
});

Deno.test("a journal of version 1 opens", async () => {
  using home = homeWith([]);
  home.write(`state/journals/${prefixFor(home.path("notes"))}1.journal`, sample("journal"));
  await using run = await home.start(["notes"], { recover: true });
  assert.equal(run.text, "one é\nunsaved 日本\nthree\n");
});

Deno.test("a journal of a later version is named as such, and kept", async () => {
  using home = homeWith([]);
  const line = `${checksum('{"version":2}')} {"version":2}\n`;
  home.write(`state/journals/${prefixFor(home.path("notes"))}1.journal`, line);
  await using run = await (await home.start(["notes"])).type(":recover!<CR>");
  assert.match(run.warnings.join(), /its journal is from a newer Jute/);
  assert.deepEqual([run.text, home.read(home.journals[0])], [SAVED, line]);
});
