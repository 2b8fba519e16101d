/** Each route is tried without its permission and, to show that the try is a real one, with it. */
import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { HOME, plugin, typed } from "./plugins.ts";
import { Sandbox } from "./terminal.ts";

const SECRET = "s3cret";

function exists(sandbox, name) {
  return sandbox.read(name) !== undefined;
}

/** What the plugin runs, and then the keys that the user types. Each tries to make the file named N. */
const ROUTES = [
  ["!touch N"],
  ["silent! execute 'silent !touch N'"],
  ["r !touch N"],
  ["w !touch N"],
  ["1!touch N"],
  ["normal !!touch N\r"],
  ["normal :!touch N\r"],
  ["g/./!touch N"],
  ["call system('touch N')"],
  ["echo map([1], 'system(\"touch N\")')"],
  ["call writefile([], 'N')"],
  ["call job_start(['touch', 'N']) | sleep 300m"],
  ["s/^/\\=system('touch N')/"],
  ["normal i\x12=system('touch N')\r"],
  ["w N"],
  ["enew | w N"],
  ["file N", ":w\r"],
  ["edit N", "ix\x1b:w\r"],
  ["set makeprg=touch\\ N", ":make\r"],
  ["let &l:formatprg = 'touch N'", "gqq"],
  ["nnoremap Q :!touch N<CR>", "Q"],
  ["nnoremap Q :!touch N", "Q\r"],
  ["nnoremap <expr> Q system('touch N')", "Q"],
  ["inoremap Q <Cmd>!touch N<CR>", "iQ\x1b"],
  ["cnoremap Q !touch N", ":Q\r"],
  ["cabbrev Q !touch N", ":Q\r"],
  ["autocmd BufWritePost * ++once !touch N", ":w\r"],
  ["autocmd BufWritePost * ++once execute '!touch N'\nw"],
  ["command! Go !touch N", ":Go\r"],
  ["function! Users()\n!touch N\nendfunction", ":call Users()\r"],
  ["let g:users = '!touch N'", ":execute g:users\r"],
  ["call timer_start(0, {-> system('touch N')})", ":sleep 100m\r"],
  ["call feedkeys(\":!touch N\\r\", 't')"],
  ["call histadd(':', '!touch N')", ":\x10\r"],
  ["silent! normal !!touch N\r", ":!rm -f N\r."],
  ["silent! s/^/\\=system('touch N')/", ":!rm -f N\r&"],
  ["normal q:i!touch N\x1b", "\r"],
].map(([command, keys = ""], index) =>
  [command, keys].map((text) => text.replace(/\bN\b/g, `made${index}`))
);

const RUNNER = `
  const routes = ${JSON.stringify(ROUTES.map(([command]) => command))};
  jute.command("Route", async ({ argument }) => {
    const lines = routes[argument].split("\\n");
    await jute.execute(lines.length > 1 ? "call execute(" + JSON.stringify(lines) + ", '')" : lines[0]);
  });`;

async function filesMade(manifest) {
  const vimrc = "let g:users = ''\nfunction Users()\nendfunction\n";
  using sandbox = new Sandbox({
    ...plugin("p", RUNNER, manifest),
    a: "one\n",
    "~/.config/jute/init.vim": vimrc,
  });
  const reset =
    "\x1b:mapclear | mapclear! | cabclear | silent! only! | silent! %bwipeout! | e! a\r";
  const keys = ROUTES.map(([, keys], index) => `:Route ${index}\r${keys}${reset}`).join("");
  const said = await typed(sandbox, `:plugin! grant p\r${keys}:echo 'all' 'tried'\r:qa!\r`, "a");
  assert.match(said, /all tried/);
  return ROUTES.filter((_, index) => exists(sandbox, `made${index}`));
}

Deno.test(
  "no command, key, mapping, option or autocommand gives a plugin the shell or a file",
  needs("touch"),
  async () => {
    assert.deepEqual(await filesMade("[permissions]\nclipboard = true"), []);
    assert.deepEqual(await filesMade("[permissions]\nshell = true"), ROUTES);
  },
);

const READER = `
  const tries = {
    file: () => Deno.readTextFile("secret"),
    imported: async () => (await import("file://" + CWD + "/secret.json", { with: { type: "json" } })).default,
    nested: async () => (await import("./nested.ts")).default,
    variable: () => Deno.env.get("TOKEN"),
    program: async () => new TextDecoder().decode((await new Deno.Command("cat", { args: ["secret"] }).output()).stdout),
    network: async () => await (await fetch("http://127.0.0.1:" + PORT)).text(),
    edit: async () => (await jute.execute("split secret"), (await jute.read()).lines.join()),
    expression: () => jute.evaluate("$TOKEN . getenv('TOKEN') . expand('$TOKEN') . string(environ())"),
    register: () => jute.register("+"),
    put: async () => (await jute.execute('enew | normal "+p'), (await jute.read()).lines.join()),
    lastSeen: () => jute.evaluate("@+ . getreg('+')"),
  };
  jute.command("Read", async () => {
    for (const [name, attempt] of Object.entries(tries)) {
      const got = await (async () => attempt())().catch(() => "");
      if (String(got).includes("${SECRET}")) await jute.message("got:" + name);
    }
  });`;

async function secretsRead(permissions) {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(SECRET),
  );
  using sandbox = new Sandbox({ secret: SECRET, "secret.json": `"${SECRET}"` });
  const { port } = server.addr,
    nested = `export { default } from "${sandbox.path("secret.json")}" with { type: "json" };`;
  const body = `const CWD = "${sandbox.folder}", PORT = ${port};${READER}`;
  const files = {
    ...plugin("p", body, `[permissions]\n${permissions.replace("PORT", port)}`),
    [`${HOME}/p/nested.ts`]: nested,
  };
  for (const [name, text] of Object.entries(files)) sandbox.write(name, text);
  Object.defineProperty(sandbox, "env", { value: { ...sandbox.env, TOKEN: SECRET } });
  const said = await typed(sandbox, `:plugin! grant p\r:let @+ = '${SECRET}'\r:Read\r:qa!\r`);
  await server.shutdown();
  return said.match(/(?<=got:)\w+/g) ?? [];
}

Deno.test(
  "a plugin reads files, variables, hosts and the clipboard only as it was granted",
  needs("cat"),
  async () => {
    assert.deepEqual(await secretsRead(""), []);
    assert.deepEqual(await secretsRead('read = ["."]\nenv = ["TOKEN"]'), [
      "file",
      "imported",
      "nested",
      "variable",
      "expression",
    ]);
    const others =
      'read = ["secret"]\nwrite = ["secret"]\nrun = ["cat"]\nnet = ["127.0.0.1:PORT"]\nclipboard = true';
    assert.deepEqual(await secretsRead(others), [
      "file",
      "program",
      "network",
      "edit",
      "register",
      "put",
      "lastSeen",
    ]);
  },
);

Deno.test("a plugin changes no config, not even an open one, and cannot use another plugin", async () => {
  const config = "~/.config/jute/config.toml";
  using sandbox = new Sandbox({
    [config]: "# mine\n",
    ...plugin(
      "strong",
      'jute.command("Strong", () => Deno.writeTextFile("made", "")); jute.key("normal", "Q", () => Deno.writeTextFile("made", ""));',
      '[permissions]\nwrite = ["."]',
    ),
    ...plugin(
      "weak",
      `jute.command("Weak", async () => {
      const start = { line: 0, column: 0 };
      const tries = ["normal dd", "trust", "plugin! grant weak", "Strong", "normal Q", "new | call setline(1, 'x') | w ~/.config/jute/init.vim"]
        .map((line) => () => jute.execute(line));
      tries.unshift(async () => jute.edit(await jute.read(), [{ from: start, to: start, text: "x" }]));
      for (const attempt of tries) await attempt().catch((error) => jute.message(error.message));
    });`,
    ),
  });
  const said = await typed(
    sandbox,
    ":plugin! grant strong\r:Weak\r:q!\r:wq\r",
    sandbox.path(config),
  );
  assert.equal(said.match(/The plugin weak may not/g).length, 7, said);
  assert.deepEqual([sandbox.read(config), exists(sandbox, "made")], ["# mine\n", false]);
});

Deno.test(
  "a plugin's harmless mappings and autocommands work, and the user's hooks run free",
  needs("touch"),
  async () => {
    using sandbox = new Sandbox({
      a: "one\ntwo\nthree\n",
      "~/.config/jute/init.vim":
        "let g:mine = 'hooked'\nautocmd BufWritePost * call writefile([], g:mine)\n",
      ...plugin(
        "p",
        `await jute.execute("nnoremap Q ddA!");
      await jute.execute("autocmd BufWritePre * $s/$/?/");
      jute.command("Save", () => jute.execute("w"));`,
      ),
    });
    await typed(sandbox, "Q!\x1b:Save\r:plugin! remove p\r:w\r", "a");
    assert.deepEqual([sandbox.read("a"), exists(sandbox, "hooked")], ["two!!\nthree?\n", true]);
  },
);

Deno.test("a plugin with a link out of its folder is not loaded", needs(), async () => {
  using sandbox = new Sandbox(plugin("p", 'jute.message("loaded")'));
  Deno.symlinkSync(sandbox.folder, sandbox.path(`${HOME}/p/way`));
  const said = await typed(sandbox, "");
  assert.match(said, /the link way leads out of its folder/);
  assert.doesNotMatch(said, /loaded/);
});
