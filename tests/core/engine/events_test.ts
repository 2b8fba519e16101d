import assert from "node:assert/strict";
import { FOCUS_EVENTS } from "../../../core/engine/focus_events.ts";
import { addFeature } from "../../../core/engine/registry.ts";
import { ask, delay } from "../../../core/engine/request.ts";
import { fail } from "../../../core/engine/tasks.ts";
import { Project } from "../workbench/windows/project.ts";

/** Gives a function that types keys and says which events they fired, each with its buffer. */
function listening(names, project = new Project()) {
  const heard = [];
  const hook = (name) => (state) => (heard.push(name + state.buffer.id), state);
  const hooks = Object.fromEntries(names.map((name) => [name, hook(name)]));
  project.state = addFeature(project.state, { id: "test", hooks });
  return (keys) => (keys && project.type(keys), heard.splice(0).join(" "));
}

Deno.test("buffer and window events come in Vim's order, each with its buffer focused", () => {
  const more = ["BufUnload", "BufDelete", "BufWipeout", "BufReadPost", "FileType"];
  const fired = listening([...FOCUS_EVENTS, ...more]);
  fired("ix<Esc>");
  const fromVim = [
    ["split", "WinLeave1 WinNew1 WinEnter1"],
    ["close", "WinLeave1 WinClosed1 WinEnter1"],
    ["new", "WinLeave1 WinNew1 WinEnter1 BufNew2 BufAdd2 BufLeave1 BufEnter2 BufWinEnter2"],
    ["wincmd w", "BufLeave2 WinLeave2 WinEnter1 BufEnter1"],
    ["wincmd w", "BufLeave1 WinLeave1 WinEnter2 BufEnter2"],
    ["close", "BufLeave2 WinLeave2 WinClosed2 BufWinLeave2 BufHidden2 WinEnter1 BufEnter1"],
    ["b2", "BufLeave1 BufWinLeave1 BufHidden1 BufEnter2 BufWinEnter2"],
    [
      "tabnew",
      "WinLeave2 TabLeave2 WinNew2 WinEnter2 TabNew2 TabEnter2 " +
      "BufNew3 BufAdd3 BufLeave2 BufEnter3 BufWinEnter3",
    ],
    [
      "tabclose",
      "BufLeave3 WinLeave3 TabLeave3 WinClosed3 BufWinLeave3 BufHidden3 " +
      "TabClosed2 WinEnter2 TabEnter2 BufEnter2",
    ],
    ["b1", "BufLeave2 BufWinLeave2 BufHidden2 BufEnter1 BufWinEnter1"],
    ["bwipe 2", "BufUnload2 BufDelete2 BufWipeout2"],
    [
      "e a",
      "BufNew4 BufAdd4 BufLeave1 BufWinLeave1 BufHidden1 BufReadPost4 BufEnter4 BufWinEnter4",
    ],
    ["set ft=c", "FileType4"],
  ];
  assert.deepEqual(fromVim.map(([line]) => [line, fired(`:${line}<CR>`)]), fromVim);
});

Deno.test("mode events fire inside :normal too; text and cursor events only after a command", () => {
  const fired = listening(
    [
      "InsertEnter",
      "InsertLeave",
      "CmdlineEnter",
      "CmdlineLeave",
      "TextChanged",
      "TextChangedI",
      "CursorMoved",
      "CursorMovedI",
    ],
  );
  assert.equal(fired("ia"), "InsertEnter1 CursorMovedI1 TextChangedI1");
  assert.equal(fired("<Esc>"), "InsertLeave1 CursorMoved1");
  assert.equal(
    fired(":normal Abc<CR>"),
    "CmdlineEnter1 CmdlineLeave1 InsertEnter1 InsertLeave1 CursorMoved1 TextChanged1",
  );
  assert.equal(fired("l"), "");
});

Deno.test("CursorHold fires once after a pause", () => {
  const project = new Project();
  const fired = listening(["CursorHold"], project);
  const afterPause = () => (project.expireTimers(), fired(""));
  assert.deepEqual([fired("ia<Esc>"), afterPause(), afterPause()], ["", "CursorHold1", ""]);
});

Deno.test("keys wait for a hook, and its failure stops neither them nor the next hook", () => {
  const project = new Project().run("e a");
  const hooks = { WinEnter: (state) => ask(state, delay, 1, (state) => fail(state, "boom")) };
  project.state = addFeature(project.state, { id: "slow", hooks });
  const fired = listening(["WinEnter"], project);
  assert.deepEqual([fired("<C-w>sx"), project.text], ["", "alpha\nbeta"]);
  assert.deepEqual([project.expireTimers().text, fired("")], ["lpha\nbeta", "WinEnter1"]);
  assert(project.messages.includes("boom"));
});
