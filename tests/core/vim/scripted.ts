import assert from "node:assert/strict";
import { Project } from "../workbench/windows/project.ts";

/** An editor whose scripts can be read from `files` too. */
export function withScripts(files = {}, setup = {}) {
  const read = (path) => files[path.slice("/work/".length)];
  return new Project(files, { ...setup, host: { "script.read": read, ...setup.host } });
}

/** Runs `script` in a buffer that holds `text`. `expected` is what Vim has in `r` afterwards. */
export function scripted(name, text, script, expected) {
  Deno.test(name, () => {
    const lines = `call setline(1, ${JSON.stringify(text.split("\n"))})`;
    const jute = withScripts({ "test.vim": `${lines}\n${script}\nechomsg string(r)` });
    jute.run("set keymap=vim noautoindent noautopairs", "source test.vim");
    assert.equal(jute.messages.filter((text) => text.includes("test.vim")).join(), "");
    assert.equal(jute.messages.at(-1), expected);
  });
}
