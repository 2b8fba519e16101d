import assert from "node:assert/strict";
import { createEditor } from "../../../core/editor.ts";
import { parseOutput } from "../../../core/features/quickfix/output.ts";
import { Workshop } from "./workshop.ts";

const FILES = {
  a: "é foo foo\n  y\nfoo\n",
  b: "z\nfoo\n",
  errors: "noise\na:1:4: one\na:2: two\n",
};

function where({ name, position }) {
  return `${name}:${position.line + 1}:${position.column + 1}`;
}

Deno.test("a file of errors counts columns in bytes, and without one the indent is skipped", async () => {
  await using shop = new Workshop(FILES);
  assert.equal(where(await shop.type(":cfile errors<CR>")), "a:1:3");
  assert.equal(where(await shop.type(":cnext<CR>")), "a:2:3");
  assert.equal(where(await shop.type("ggIü<Esc>:cfirst<CR>")), "a:1:4");
  await shop.type(":copen<CR>");
  assert.equal(`${shop.state.buffer.text}`, "|| noise\na|1 col 6| one\na|2| two\n");
  assert.equal(where(await shop.type(":cclose|e errors|3cbuffer<CR>")), "a:2:3");
  assert.match((await shop.type(":cfile missing<CR>")).message, /error file missing/);
});

Deno.test("a new list replaces the newer ones, and each keeps its entry and follows edits", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":grep foo a<CR>:cnext<CR>ggOnew<Esc>:grep z b<CR>:grepadd y a<CR>");
  assert.deepEqual(shop.places, ["b:1:1", "a:3:3"]);
  assert.equal(where(await shop.type(":colder<CR>:cc<CR>")), "a:4:1");
  await shop.type(":vimgrep /new/ a<CR>:chistory<CR>");
  assert.match(shop.message, /^ {2}error list 1 of 2; 2 .*\n> error list 2 of 2; 1 .*:vimgrep/);
  assert.match((await shop.type(":cnewer<CR>")).message, /At top/);
});

Deno.test("each window has its own location list, which outlives it in the list's window", async () => {
  await using shop = new Workshop(FILES);
  assert.match((await shop.type(":lnext<CR>")).message, /no location list/);
  await shop.type(":lgrep foo a<CR>:split<CR>");
  assert.equal(where(await shop.type("]l")), "a:3:1");
  assert.equal(where(await shop.type(":lgrep foo b<CR>")), "b:2:1");
  assert.equal(where(await shop.type("<C-w>j:ll<CR>")), "a:1:3");
  assert.deepEqual(shop.places, []);
  assert.equal(where(await shop.type(":lopen<CR>:only<CR>j<CR>")), "a:3:1");
  assert.equal(where(await shop.type(":lprevious<CR>")), "a:1:3");
});

Deno.test(":cbelow counts lines, :cafter entries, and :cdo takes a range", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":vimgrep /foo/g a b<CR>");
  assert.equal(where(await shop.type(":cafter<CR>")), "a:1:7");
  assert.equal(where(await shop.type("0:cbelow<CR>")), "a:3:1");
  assert.equal(where(await shop.type(":cabove<CR>")), "a:1:3");
  await shop.type(":3,$cdo normal rF<CR>:wall<CR>");
  assert.deepEqual([shop.read("a"), shop.read("b")], ["é foo foo\n  y\nFoo\n", "z\nFoo\n"]);
});

Deno.test(":helpgrep goes through the lines of the manual that match", async () => {
  await using shop = new Workshop(FILES);
  for (const keys of [":helpgrep errorf[o]rmat<CR>", ":cnext<CR>", ":clast<CR>"]) {
    const { buffer, window } = (await shop.type(keys)).state;
    assert.equal(buffer.text.sliceString(window.cursor, window.cursor + 11), "errorformat");
  }
});

/** Each entry as "file:line:column type text", or only its text where it names no place. */
function parsed(format, ...lines) {
  const { world } = createEditor({ world: { cwd: "/p" } });
  return parseOutput(world, format, lines).entries.map(({ path, position, type, text }) =>
    path ? `${path}:${position.line + 1}:${position.column + 1} ${type} ${text}` : text
  );
}

Deno.test("'errorformat' joins lines, follows folders and files, and drops what it is told to", () => {
  assert.deepEqual(
    parsed("%E%f:%l: %m,%-Wskip,%Z%p^,%C%m", "a:3: bad", "more", "\t ^", "skip", "too", "^", "end"),
    ["/p/a:3:10 E bad\nmore", "end"],
  );
  assert.deepEqual(
    parsed(
      "%Din %f,%Xout,%f(%l\\,%c) %t%*[a-z] %m",
      "in sub",
      "a b(1,2) warning x",
      "out",
      "c(3,4) error y",
    ),
    ["in sub", "/p/sub/a b:1:2 w x", "out", "/p/c:3:4 e y"],
  );
  assert.deepEqual(parsed("%-P[%f]%r,%-Q--,%l %m", "[a]", "2 x", "--", "3 y"), [
    "/p/a:2:0  x",
    "y",
  ]);
  assert.deepEqual(parsed("%f#%l,auto", "a#1", "b:2:3: x"), ["/p/a:1:0  ", "/p/b:2:3  x"]);
  for (const wrong of ["%f%f", "%*x", "%L", "%f%y", "%*[a", ""]) {
    assert.throws(() => parsed(wrong, "x"), /format|Missing \]/, wrong);
  }
});

Deno.test(":compiler reads the messages of its tool", async () => {
  await using shop = new Workshop({
    ...FILES,
    "compiler/own.vim":
      "if exists('current_compiler') | finish | endif\nCompilerSet makeprg=mine\n",
    out: "   Compiling x\nerror[E0425]: not found\n --> b:2:2\n  |\nerror: could not compile `x`\n",
  });
  await shop.type(":compiler! cargo<CR>:cfile out<CR>:clist!<CR>");
  assert.equal(shop.message, " 1 b:2 col 2 error 425: not found");
  await shop.type(
    ":let &runtimepath = getcwd()<CR>:compiler own<CR>:echo &l:makeprg &g:makeprg b:current_compiler<CR>",
  );
  assert.equal(shop.message, "mine cargo $* own");
  assert.match((await shop.type(":compiler none<CR>")).message, /not supported/);
});

Deno.test("scripts make, change and read lists", async () => {
  await using shop = new Workshop(FILES);
  const value = async (source) => (await shop.type(`:echo ${source}<CR>`)).message;
  await shop.type(":vimgrep /foo/j a<CR>");
  assert.equal(
    await value("map(getqflist(), '[v:val.bufnr, v:val.col]')"),
    "[[2, 4], [2, 1]]",
  );
  await shop.type(":call setqflist([#{filename: 'b', pattern: 'o$', text: 'x'}], 'a')<CR>");
  assert.equal(where(await shop.type(":clast<CR>")), "b:2:3");
  assert.equal(where(await shop.type(":lexpr ['a:3:2: x'] | lolder<CR>")), "a:3:2");
  await shop.type(":call setloclist(0, [], 'r', #{title: 'T', lines: ['b#2'], efm: '%f#%l'})<CR>");
  assert.equal(
    await value("getloclist(0, #{title: 0}).title getqflist(#{size: 0})"),
    "T {'size': 3}",
  );
  await shop.type(
    ":call setqflist([], 'a', #{quickfixtextfunc: {i -> ['', 'to ' . i.end_idx]}})|copen<CR>",
  );
  assert.match(`${shop.state.buffer.text}`, /^a\|1 col .*\nto 3\nb\|o\$\| x\n$/);
});
