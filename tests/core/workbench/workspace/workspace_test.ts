import assert from "node:assert/strict";
import { fire } from "../../../../core/engine/fire.ts";
import {
  pins,
  recentFiles,
  storedWorkspace,
} from "../../../../core/workbench/workspace/recent_files.ts";
import { describeWorkspace } from "../../../../core/workbench/workspace/workspace.ts";
import { FILES, Project } from "../windows/project.ts";
import SAMPLE from "./workspace_v1.json" with { type: "json" };

function started(stored, files = FILES) {
  return new Project(files, { world: { headless: false } })
    .apply((state) => fire(state, "ArgumentsOpened"))
    .apply((state) => recentFiles.set(state, ["/work/b", "/work/c"]))
    .apply((state) => storedWorkspace.set(pins.set(state, [undefined, "/work/a"]), stored));
}

Deno.test("the dashboard lists recent files and pins, and opens the chosen one", () => {
  const jute = started(undefined);
  assert.deepEqual(jute.rows.slice(0, 6), ["Recent files", "b", "c", "", "Pins", "<Space>2 a"]);
  assert.equal(jute.type("j<CR>").names, "*c");
  assert.equal(jute.popup, undefined);
});

Deno.test("on the dashboard, i just starts editing, and it does not come back", () => {
  assert.equal(started(SAMPLE).type("ijr<Esc>").text, "jr");
  assert.equal(started(SAMPLE).type("i<Esc>").popup, undefined);
  assert.equal(started(SAMPLE).type("<Esc>").popup, undefined);
});

Deno.test("a workspace of version 1 comes back as it was stored", () => {
  const jute = started(SAMPLE).type("r");
  assert.deepEqual([jute.tabs, jute.names, jute.sizes], ["*a b", "long *a", "30x21 *49x21"]);
  assert.equal(jute.marked, "alpha\nbe‸ta");
  assert.deepEqual(describeWorkspace(jute.state), SAMPLE);
});

Deno.test("windows without a file are not stored, nor is a workspace without any", () => {
  assert.equal(describeWorkspace(new Project().state), undefined);
  const stored = describeWorkspace(new Project().run("e a", "vs b", "new", "tabnew").state);
  const jute = started(JSON.parse(JSON.stringify(stored))).run("workspace");
  assert.deepEqual([jute.tabs, jute.names], ["*b", "*b a"]);
});

Deno.test("restoring leaves out files that are gone, and keeps unsaved text", () => {
  const jute = started(SAMPLE, { a: "short\n" }).type("idraft<Esc>").run("workspace");
  assert.deepEqual([jute.tabs, jute.names], ["*a", "*a"]);
  assert.equal(jute.message, "Restored 1 file; 2 could not be opened");
  assert.equal(jute.run("b 1").text, "draft");
});

Deno.test("a damaged or newer workspace is refused with the reason", () => {
  const window = SAMPLE.pages[1].frame;
  const uneven = { axis: "width", children: [window, { ...window, height: 3 }] };
  for (
    const stored of [null, { ...SAMPLE, page: 2 }, {
      ...SAMPLE,
      pages: [{ frame: uneven, focus: 0 }],
    }]
  ) {
    assert.match(started(stored).run("workspace").message, /damaged/);
  }
  assert.match(started({ version: 2 }).run("workspace").message, /newer Jute/);
  assert.match(started(undefined).run("workspace").message, /No workspace/);
});
