import assert from "node:assert/strict";
import { createEditor } from "../../../../core/editor.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { detectLanguage } from "../../../../core/workbench/languages/detect.ts";
import { Session } from "../../harness.ts";

const detected = (name, text = "") => detectLanguage(createEditor(), name, Rope.from(text));

Deno.test("a language is known by extension in any case, or by file name", () => {
  const names = [
    "/a.b/MAIN.RS",
    "a.test.Tsx",
    "Cargo.lock",
    ".bashrc",
    "Makefile",
    "a.py.bak",
    "rs",
  ];
  assert.deepEqual(names.map((name) => detected(name)), [
    "rust",
    "typescriptreact",
    "toml",
    "sh",
    "make",
    "python",
    "",
  ]);
});

Deno.test("a script is known by its #! line", () => {
  const lines = [
    "/bin/sh -e",
    "/usr/bin/env python3.11",
    " /usr/bin/env -S A=1 deno run",
    "/bin/perl",
  ];
  assert.deepEqual(lines.map((line) => detected("run", `#!${line}\n`)), [
    "sh",
    "python",
    "typescript",
    "perl",
  ]);
});

Deno.test("content tells a C++ header and a piped diff", () => {
  assert.equal(detected("a.h", "#include <stdio.h>\n"), "c");
  assert.equal(detected("a.h", "#include <vector>\n"), "cpp");
  assert.equal(detected(undefined, "diff --git a/x b/x\n"), "diff");
});

Deno.test("a commit message wraps at 72 columns", () => {
  const session = new Session("\n", { preset: "jute" }).type(":set ft=gitcommit<CR>");
  const lines = session.type(`i${"word ".repeat(16)}end<Esc>`).text.split("\n");
  assert.deepEqual(lines.map((line) => line.length), [69, 13]);
});

Deno.test("prose wraps between words, and the window's next buffer does not", () => {
  for (const name of ["markdown", "gitcommit"]) {
    const session = new Session("\n", { preset: "jute" }).type(`:set ft=${name}<CR>`);
    assert.equal(session.state.buffer.options.linebreak, true);
    assert.equal(session.type("ix<Esc>:enew<CR>").state.buffer.options.linebreak, false);
  }
});

Deno.test("files are known by their folder, and by names that only start as usual", () => {
  const types = {
    "Dockerfile.dev": "dockerfile",
    "/p/.git/config": "gitconfig",
    "/p/.git/info/exclude": "gitignore",
    "go.mod": "gomod",
    "web.service": "systemd",
    "/home/a/.ssh/config": "sshconfig",
    "/etc/nginx/sites-enabled/default": "nginx",
    "a.jsonl": "jsonl",
    "tsconfig.build.json": "jsonc",
    ".env.production": "env",
    ".env": "env",
    ".zshrc": "zsh",
    "page.blade.php": "blade",
    "requirements-dev.txt": "requirements",
    "CMakeLists.txt": "cmake",
    "config.yml.example": "yaml",
  };
  assert.deepEqual(Object.keys(types).map((name) => detected(name)), Object.values(types));
});
