import assert from "node:assert/strict";
import { withScripts } from "../../vim/scripted.ts";

function editor() {
  const script = "setlocal textwidth=11\nlet b:undo_ftplugin .= ' | setlocal textwidth=0'";
  return withScripts({ "rt/after/ftplugin/one.vim": script }).run("set rtp=/work/rt/after");
}

Deno.test("a file type's script is undone when the type changes", () => {
  const jute = editor().run("filetype plugin on", "setfiletype one.other");
  assert.equal(jute.state.buffer.options.textwidth, 11);
  assert.equal(jute.run("setfiletype two").state.buffer.options.textwidth, 0);
  assert.deepEqual(jute.messages, []);
});

Deno.test(":filetype plugin off leaves detection on, and runs no script", () => {
  const { state } = editor().run("filetype plugin on", "filetype plugin off", "setfiletype one");
  assert.deepEqual([state.options.detect, state.buffer.options.textwidth], [true, 0]);
});

Deno.test(":syntax on takes back :filetype off", () => {
  assert(editor().run("filetype off", "syntax on").state.options.detect);
});
