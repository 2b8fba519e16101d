import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const OWN = "~/.config/jute";

function noting(...paths) {
  return Object.fromEntries(
    paths.map((path) => [path, `call add(g:log, '${path.split("/").at(-1)}')`]),
  );
}

function headless(sandbox, ...args) {
  return runJute(sandbox, ["--headless", ...args]);
}

Deno.test("scripts load in Vim's order, before the first file", async () => {
  using sandbox = new Sandbox({
    [`${OWN}/init.vim`]:
      "call add(g:log, 'init') | call far#away#Note()\npackadd! opt\npackadd matchit",
    [`${OWN}/autoload/far/away.vim`]:
      "function far#away#Note()\ncall add(g:log, 'autoload')\nendfunction",
    [`${OWN}/ftdetect/zed.vim`]: "autocmd BufNewFile *.zzz setfiletype zed",
    [`${OWN}/doc/mine.txt`]: "*mine.txt*\n\n*:Mine* Does it.\n",
    ...noting(
      `${OWN}/pack/p/opt/opt/plugin/opt.vim`,
      `${OWN}/plugin/deep/plugin.vim`,
      `${OWN}/pack/p/start/s/plugin/start.vim`,
      `${OWN}/after/plugin/after.vim`,
      `${OWN}/ftplugin/zed.vim`,
      "session.vim",
      "~/.vimrc",
    ),
  });
  const { code, stderr } = await headless(
    sandbox,
    "--cmd",
    "let log = ['cmd']",
    "-S",
    "session.vim",
    "a.zzz",
    "-c",
    "echo join(log)",
    "-c",
    "help Mine | echo getline('.')",
  );
  assert.deepEqual([code, stderr.trim().split("\n")], [0, [
    "cmd init autoload plugin.vim opt.vim start.vim after.vim zed.vim session.vim",
    "*:Mine* Does it.",
  ]]);
});

Deno.test("a failing line is reported, the rest runs, and the status is 1", async () => {
  using sandbox = new Sandbox({
    "my.vim":
      "source $VIMRUNTIME/defaults.vim\nNonsense\nset shiftwidth=7 lazyredraw guifont=x\nsyntax match X /a|b/",
    "a.py": "if a:\n  b\n  c\n",
  });
  const { code, stderr } = await headless(
    sandbox,
    "-u",
    "my.vim",
    "a.py",
    "-c",
    "echo &sw &scrolloff",
    "-c",
    "health",
  );
  assert.equal(code, 1);
  assert.match(
    stderr,
    /^my\.vim, line 2: Not an editor command: Nonsense\n7 5\n[^]*without effect\n.*guifont\n.*:syntax match/,
  );
});

Deno.test("a project's scripts wait for :trust", async () => {
  using sandbox = new Sandbox({
    [`${OWN}/init.vim`]: "set exrc | let log = []",
    ".jute.toml": 'vimrc = "project.vim"',
    ...noting("project.vim", ".exrc"),
  });
  const { stderr } = await headless(sandbox, "-c", "echo log", "-c", "trust", "-c", "echo log");
  assert.match(stderr, /\.exrc waits for :trust[^]*^\[\]$[^]*^\['project.vim', '.exrc'\]$/m);
});

Deno.test("the dashboard offers ~/.vimrc, which then loads with its folder, and wins over Jute's keys", async () => {
  await using jute = new Terminal({
    files: {
      "~/.vimrc": "let g:word = 'mine'",
      "~/.vim/plugin/p.vim": "nnoremap gcc i<C-R>=g:word<CR><Esc>",
    },
  });
  await jute.waitFor("Use ~/.vimrc from now on");
  jute.type("vgcc");
  await jute.waitFor(/1 mine/);
  assert.match(jute.sandbox.read(`${OWN}/config.toml`), /^vimrc = "~\/.vimrc"$/m);
});
