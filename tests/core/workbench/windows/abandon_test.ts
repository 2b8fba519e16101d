import assert from "node:assert/strict";
import { Project } from "./project.ts";

/** What `:ls!` says of each buffer, as "flags name". */
function listing(project) {
  return project.run("ls!").message.split("\n")
    .map((line) =>
      line.replace(
        /^ *\d+(.{5}) "(.*)".*/,
        (_, flags, name) => flags.replaceAll(" ", "") + " " + name,
      ).trim()
    )
    .join(", ");
}

for (
  const [keys, expected] of [
    [":badd b<CR>", "%a a, b"],
    [":balt b<CR>", "%a a, # b"],
    [":e b<CR>:bun a<CR>", "# a, %a b"],
    [":e b<CR>:bd a<CR>", "u# a, %a b"],
    [":e b<CR>:bd a<CR>:b1<CR>", "%a a, #h b"],
    [":e b<CR>:bd a<CR>:bw a<CR>", "%a b"],
    [":badd b<CR>:bd<CR>", "u# a, %a b"],
    [":set nobl<CR>:e b<CR>", "u#h a, %a b"],
    [":file z<CR>", "%a z, u# a"],
    [":set nohidden<CR>:e b<CR>", "# a, %a b"],
    [":set nohidden<CR>:sp b<CR>", "#a a, %a b"],
    [":set nohidden<CR>:hide e b<CR>", "#h a, %a b"],
    [":set nohidden<CR>x:e b<CR>", "%a+ a"],
    [":set nohidden<CR>x:e! b<CR>", "# a, %a b"],
    [":set nohidden<CR>:badd b<CR>x:bn<CR>", "%a+ a, b"],
    [":set nohidden<CR>:badd b<CR>x:bn!<CR>", "#h+ a, %a b"],
    [":set nohidden<CR>:sp b<CR>x:close<CR>:q<CR>", "#a a, %a+ b"],
    [":set nohidden<CR>:sp b<CR>x:close!<CR>", "%a a, h+ b"],
    [":set nohidden<CR>x:tabe b<CR>:tabonly<CR>", "#a+ a, %a b"],
    [":set nohidden<CR>x:confirm e b<CR>n", "# a, %a b"],
    [":set nohidden confirm<CR>x:e b<CR>c", "%a+ a"],
    [":set bh=unload<CR>:e b<CR>:e c<CR>", "a, #h b, %a c"],
    [":set bh=delete<CR>:e b<CR>", "u# a, %a b"],
    [":set bh=wipe<CR>:e b<CR>", "%a b"],
    [":set bh=wipe<CR>x:e b<CR>", "%a+ a"],
    [":set bh=wipe bt=nofile<CR>x:e b<CR>", "%a b"],
    [":set nohidden bh=hide<CR>x:e b<CR>", "#h+ a, %a b"],
  ]
) {
  Deno.test(`${keys} leaves the buffers ${expected}`, () => {
    assert.equal(listing(new Project().run("e a").type(keys)), expected);
  });
}

Deno.test("an unloaded buffer comes back with its number, cursor, marks and options", () => {
  const project = new Project().run("set nohidden", "e long", "setl ts=3").type(
    "9Gma40G3l:e a<CR>",
  );
  project.type("<C-o>");
  const { id, options } = project.state.buffer;
  assert.deepEqual([id, options.tabstop], [1, 3]);
  assert.match(project.marked, /lin‸e 40/);
  assert.match(project.type("'a").marked, /‸line 9\n/);
  assert.match(project.run("badd +2 b", "badd +2 a", "e a", "b long").marked, /‸line 9\n/);
});

Deno.test("a buffer that is no file is never saved, and does not hold up quitting", () => {
  const project = new Project().run("e a", "set bt=nofile").type("x").run("w");
  assert.match(project.message, /'buftype' is nofile/);
  assert.equal(project.run("new").state.buffer.options.buftype, "");
  assert.equal(project.run("qa").exitStatus, 0);
});

Deno.test("'confirm' asks about each modified buffer before quitting", () => {
  const written = [];
  const host = { "files.write": ({ path }) => (written.push(path), { bytes: 1, created: false }) };
  const project = new Project(undefined, { host }).type(":e a<CR>x:e b<CR>x:e c<CR>x");
  assert.match(project.run("confirm qa").message, /^Save changes to c\? .*save \(a\)ll/);
  assert.equal(project.type("n<Esc>").exitStatus, undefined);
  assert.equal(project.run("confirm qa").type("ny<CR>").exitStatus, 0);
  assert.deepEqual(written, ["/work/a", "/work/b"]);
});

Deno.test("'switchbuf' has :sbuffer use a window that shows the buffer", () => {
  const project = new Project().run("e a", "sp b", "set swb=useopen", "sb a");
  assert.equal(project.names, "b *a");
  assert.equal(project.run("tabe c", "set swb=usetab", "sb b").tabs, "*b c");
});

Deno.test("autocommands hear of buffers that are never loaded, and of an empty one used again", () => {
  const project = new Project().run("let g:seen = []");
  for (const event of ["BufAdd", "BufDelete"]) {
    project.run(
      `au ${event} ?* call add(g:seen, '${event} ' . expand('<abuf>') . expand('<afile>'))`,
    );
  }
  project.run(
    "e a",
    "au BufDelete <buffer> call add(g:seen, 'a')",
    "badd b",
    "bd b",
    "echo g:seen",
  );
  assert.equal(project.message, "['BufAdd 1a', 'BufAdd 2b', 'BufDelete 2b']");
});
