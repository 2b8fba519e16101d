import assert from "node:assert/strict";
import { FILES, Project } from "../../workbench/windows/project.ts";
import { foldsOf } from "../../../../core/layout/folds.ts";

/** Editors that share one folder, in which scripts can be written and read. */
function folder(extra = {}) {
  const files = { ...FILES, ...extra };
  const nameOf = (path) => path.slice("/work/".length);
  const host = {
    "files.cd": (path) => path,
    "files.write": ({ path, image }) => (files[nameOf(path)] = image.text.toString(), {}),
    "script.read": (path) => files[nameOf(path)],
  };
  return (world) => new Project(files, { host, world });
}

function evaluated(project, expression) {
  const { text, level } = project.run(`echo ${expression}`).state.message;
  assert.equal(level, "info", text);
  return text;
}

const WINDOWS =
  "map(getwininfo(), {_, w -> [w.tabnr, bufname(w.bufnr), w.height, w.width, w.topline, " +
  "line('.', w.winid), getcwd(w.winnr, w.tabnr), argv(-1, w.winid)]})";

Deno.test("a session brings back tab pages, sizes, cursors, folders, arguments and settings", () => {
  const start = folder();
  const first = start().run(
    "args a b c",
    "n",
    "vs long",
    "70",
    "5sp c",
    "arglocal c",
    "lcd sub",
    "tabe /work/a",
  )
    .run(
      "tabp",
      "wincmd j",
      "vert res 25",
      "setl ts=3",
      "set sw=7",
      "nnoremap <silent> Q :echo 'a<Bar>b'<CR>",
    )
    .run("iab teh the", "mks /work/S");
  const second = start().run("so S");
  assert.deepEqual(second.messages, []);
  const facts = `[${WINDOWS}, winnr(), tabpagenr(), argidx(), &ts, &sw, &wmh, len(getbufinfo())]`;
  assert.equal(evaluated(second, facts), evaluated(first, facts));
  assert.equal(second.type("Q").message, "a|b");
  assert.match(second.type("Oteh <Esc>").text, /^the $/m);
  assert.equal(evaluated(second, "v:this_session"), "/work/S");
});

Deno.test("no name of a file becomes a command in a session", () => {
  const names = [
    "x\nlet g:ran = 1",
    "y | let g:ran = 1",
    "`z` $HOME %*",
    "+let\\ g:ran=1",
    "-",
    "~",
    'q " ',
  ];
  const start = folder(Object.fromEntries(names.map((name) => [name, `${name.length}\n`])));
  const first = start();
  for (const name of names) {
    first.run(`execute 'tabedit' fnameescape(${JSON.stringify(`./${name}`)})`);
  }
  first.run("mks S");
  const second = start().run("so S");
  assert.equal(second.tabs, first.tabs);
  assert.equal(
    evaluated(second, "[exists('g:ran'), len(getbufinfo())]"),
    `[0, ${names.length + 1}]`,
  );
});

Deno.test("a view keeps nested folds as they were, the cursor and local options", () => {
  const start = folder();
  const folds = ({ state }) =>
    foldsOf(state).map(({ first, last, closed }) => [first + 1, last + 1, closed]);
  const first = start().run(
    "set vdir=views",
    "e long",
    "setl fdm=manual tw=9",
    "5,6fold",
    "4,9fold",
    "22,23fold",
    "20,25fold",
  );
  first.type("4Gzo20Gzo22Gzo20Gzc40G3l").run("mkview 2");
  const second = start().run("set vdir=views", "e long", "loadview", "loadview 2");
  assert.deepEqual(folds(first), [[4, 9, false], [5, 6, true], [20, 25, true], [22, 23, false]]);
  assert.deepEqual(folds(second), folds(first));
  assert.equal(evaluated(second, "[getcurpos()[1:2], &l:tw]"), "[[40, 4], 9]");
});

Deno.test("of the folds that are found, a view closes only those that were closed", () => {
  const start = folder({ nested: "a\n\tb\n\t\tc\n\t\td\n\te\nf\n\tg\n\th\ni\nj\n" });
  const open = () => start().run("set vdir=views", "e nested", "setl fdm=indent");
  open().type("3Gzc9Gzfj").run("mkview");
  const closed = evaluated(open().run("loadview"), "map(range(1, 10), 'foldclosed(v:val)')");
  assert.equal(closed, "[-1, -1, 3, 3, -1, -1, -1, -1, 9, 9]");
});
