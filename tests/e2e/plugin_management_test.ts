import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { HOME, plugin, typed } from "./plugins.ts";
import { Repository } from "./repository.ts";
import { JUTE, Sandbox } from "./terminal.ts";

const LOCK = "~/.config/jute/plugins.lock";
const WANTS = '[permissions]\nenv = ["HOME"]\n';

function saying(words) {
  return `export default (jute) => jute.command("Say", () => jute.message("${words}"));\n`;
}

function sample(name) {
  return Deno.readTextFileSync(new URL(`../host/store/v1/${name}.sample`, import.meta.url));
}

Deno.test("permissions are granted once, and asked for again when they grow", async () => {
  using sandbox = new Sandbox({
    [`${HOME}/p/mod.ts`]: saying("here"),
    [`${HOME}/p/plugin.toml`]: WANTS,
  });
  const declined = await typed(sandbox, ":plugin grant p\rn:Say\r");
  assert.match(
    declined,
    /waits for :plugin grant p\. It wants to read the variables HOME[^]*Not an editor command/,
  );
  assert.match(await typed(sandbox, ":plugin grant p\ry:Say\r"), /^here$/m);
  assert.equal((await typed(sandbox, ":Say\r")).trim(), "here");
  sandbox.write(`${HOME}/p/plugin.toml`, `${WANTS}clipboard = true\n`);
  assert.match(await typed(sandbox, ":Say\r"), /waits for :plugin grant[^]*Not an editor command/);
});

Deno.test("a project's plugins wait for trust", async () => {
  using sandbox = new Sandbox(
    plugin("p", 'jute.command("Say", () => jute.message("here"));', undefined, ".jute/plugins"),
  );
  assert.match(
    await typed(sandbox, ":Say\r:trust\r:Say\r"),
    /wait for :trust[^]*Not an editor command[^]*^here$/m,
  );
});

Deno.test(
  "a plugin is installed from git, restored at its commit, updated and removed",
  needs("git"),
  async () => {
    using origin = new Repository({
      "mod.ts": saying("first"),
      "plugin.toml": `name = "p"\n${WANTS}`,
    });
    using sandbox = new Sandbox();
    const source = `file://${origin.folder}`, commit = origin.git("rev-parse", "HEAD").trim();
    await typed(sandbox, `:plugin install ${source}\rn`);
    assert.equal(sandbox.read(`${HOME}/p/mod.ts`), undefined);
    assert.match(await typed(sandbox, `:plugin install ${source}\ry:Say\r`), /^first$/m);
    assert.deepEqual(JSON.parse(sandbox.read(LOCK)), {
      version: 1,
      plugins: { p: { kind: "jute", source, commit } },
    });
    origin.write("mod.ts", saying("second"));
    origin.commit("Second");
    Deno.removeSync(sandbox.path(`${HOME}/p`), { recursive: true });
    assert.match(
      await typed(sandbox, ":plugin install\ry:Say\r:plugin update\r:Say\r:plugin update\r"),
      /^first$[^]*^second$[^]*up to date/m,
    );
    assert.match(
      await typed(sandbox, ":plugin remove p\ry:Say\r"),
      /Removed p[^]*Not an editor command/,
    );
    assert.deepEqual([JSON.parse(sandbox.read(LOCK)).plugins, sandbox.read(`${HOME}/p/mod.ts`)], [
      {},
      undefined,
    ]);
    assert.deepEqual(
      [...Deno.readDirSync(sandbox.path("~/.config/jute"))].map(({ name }) => name).sort(),
      ["plugins", "plugins.lock"],
    );
  },
);

Deno.test("a Vim plugin is installed with a warning, and what is no plugin is refused", async () => {
  using sandbox = new Sandbox({
    "old/plugin/old.vim": "command Old echo 'from' 'vim'\n",
    "other/notes": "",
  });
  const said = await typed(sandbox, ":plugin! install old\r:plugin install other\r");
  assert.match(said, /not sandboxed[^]*Installed old[^]*neither a mod\.ts nor/);
  assert.match(await typed(sandbox, ":Old\r"), /from vim/);
});

Deno.test(":plugin new writes a plugin that type-checks and passes its own test", async () => {
  using sandbox = new Sandbox();
  await typed(sandbox, ":set nolsp\r:plugin new my-greeter\r:e a\r:MyGreeter\r:wq\r");
  assert.equal(sandbox.read("a"), "Hello, world!\n\n");
  const env = { ...sandbox.env, JUTE_COMMAND: JUTE.join(" ") },
    cwd = sandbox.path(`${HOME}/my-greeter`);
  for (const args of [["check", "mod.ts"], ["test", "-A"]]) {
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env })
      .output();
    assert(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
  }
});

Deno.test("grants, a lock file and a plugin's store of version 1 open", needs(), async () => {
  using sandbox = new Sandbox({
    ...plugin("notes", 'await jute.message("kept " + await jute.load("count"));', WANTS),
    [LOCK]: sample("plugins_lock"),
    "~/.local/state/jute/plugins/notes.json": sample("plugin_store"),
  });
  sandbox.write(
    "~/.local/state/jute/grants.json",
    sample("grants").replace("/config", sandbox.path("~/.config/jute")),
  );
  assert.match(
    await typed(sandbox, ":plugin list\r"),
    /kept 3[^]*notes +running[^]*surround +not installed/,
  );
});
