// The real servers from npm, as Jute's built-in definitions start them.
import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { ServedTerminal, withPackages } from "./servers.ts";

const START = 90_000;
const EXTRACTED = "vscode-langservers-extracted";
const CONFIG = "~/.config/jute/config.toml";

Deno.test("the TypeScript and ESLint servers share a buffer", async (test) => {
  const main =
    `import { twice, half } from "./lib.js";\nvar count = twice(1 + 2);\nexport { count };\n`;
  await using jute = withPackages({
    "typescript-language-server": "typescript-language-server",
    "vscode-eslint-language-server": EXTRACTED,
  }, {
    installed: ["typescript", "eslint"],
    columns: 140,
    args: ["main.js"],
    files: {
      "main.js": main,
      "lib.js": "export function twice(n) {\n  return 2 * n;\n}\nexport const half = 0.5;\n",
      "tabs.js": "export function f(n) {\n\treturn 2 * n;\n}\n",
      "jsconfig.json": '{ "compilerOptions": { "checkJs": true }, "include": ["main.js", "*.js"] }',
      "package.json": '{ "type": "module" }',
      "eslint.config.mjs": 'export default [{ rules: { "no-var": "error" } }];\n',
      [CONFIG]: "formattimeout = 30000\n",
    },
  });

  await test.step("both report, once the project is trusted", async () => {
    await jute.waitFor("waits for :trust");
    jute.type(":trust\r");
    await jute.waitFor("Unexpected var", START);
    await jute.waitFor("'half' is declared but", START);
  });

  await test.step("source actions of both run on saving", async () => {
    jute.type(":set actionsonsave=source.organizeImports,source.fixAll.eslint\r:w\r");
    await jute.waitFor("written");
    assert.equal(
      jute.sandbox.read("main.js"),
      main.replace("twice, half", "half, twice").replace("var", "let"),
    );
    jute.type(":set actionsonsave=\r");
  });

  await test.step("extracting a constant asks for its name", async () => {
    jute.type("2G0f1v4l");
    await jute.act("Extract to constant in enclosing scope");
    await jute.waitFor("Rename to: newLocal");
    jute.type("\x15sum\r");
    await jute.waitFor(/const sum = 1 \+ 2;[^]*twice\(sum\)/);
  });

  await test.step("new code is indented as its file is", async () => {
    jute.type(":w\r:e tabs.js\r2Gf2v4l");
    await jute.act("Extract to function in module scope");
    await jute.waitFor("Rename to: newFunction");
    jute.type("\x03:w\r");
    await jute.waitFor(() => jute.sandbox.read("tabs.js").includes("newFunction(n) {\n\treturn"));
  });

  await test.step("callers are listed", async () => {
    jute.type(":w\r:e lib.js\r/twice\rgrc");
    await jute.waitFor(/Callers of twice[^]*main\.js:3/);
    jute.type("\x03");
    await jute.waitForAbsence("Callers");
  });

  await test.step("a rename in the explorer mends the import", async () => {
    jute.type(":e .\r:%s/lib.js/math.js/\r:w\r");
    await jute.waitFor(/lib\.js.*math\.js/);
    jute.type("y");
    await jute.waitFor(":wa saves 1 changed buffer");
    jute.type(":wa\r");
    await jute.waitFor(() => jute.sandbox.read("main.js").includes('"./math.js"'));
  });
});

/** The server finds `problem` in the text, and formats it so, without trying the network. */
function serves(program, source, name, [text, problem, formatted], options = {}) {
  Deno.test(`${program} checks and formats ${name}`, options, async () => {
    const launch = { files: { [name]: text }, args: [name], system: "ignore" in options };
    const audit = Deno.makeTempFileSync();
    using _ = { [Symbol.dispose]: () => Deno.removeSync(audit) };
    const env = { DENO_AUDIT_PERMISSIONS: audit };
    await using jute = withPackages({ [program]: source }, { ...launch, env, columns: 140 });
    await jute.waitFor(problem, START);
    jute.type(":set formatter=lsp\r:format\r");
    await jute.waitFor(formatted.split("\n")[1].trim());
    await jute.waitFor("[+]");
    await jute.saves(name, formatted);
    const used = Deno.readTextFileSync(audit);
    assert.match(used, /"permission":"read"/);
    assert.deepEqual(used.match(/.*"permission":"net".*/g), null);
  });
}

serves("vscode-json-language-server", EXTRACTED, "a.json", [
  '{"a":1,"a":2}\n',
  "Duplicate object key",
  '{\n    "a": 1,\n    "a": 2\n}\n',
]);

Deno.test("comments and last commas are no faults in JSON with comments", async () => {
  const text = '// note\n{ "a": 1, "a": [2,], }\n';
  await using jute = withPackages({ "vscode-json-language-server": EXTRACTED }, {
    files: { "tsconfig.json": text, "a.jsonc": text, "a.json": text },
    args: ["tsconfig.json"],
  });
  // The two warnings are for the doubled key.
  await jute.waitFor(/tsconfig\.json +W2 /, START);
  jute.type(":e a.jsonc\r");
  await jute.waitFor(/a\.jsonc +W2 /);
  jute.type(":e a.json\r");
  await jute.waitFor(/a\.json +E3 +W2 /);
});

Deno.test("JSON Lines, .env and zsh get neither a relative's server nor its formatter", async () => {
  const files = {
    "a.jsonl": '{"a":1}\n{"a":2}\n',
    ".env": "A=  b c\n",
    ".zshrc": "echo   ${(j:,:)list}\n",
  };
  const spoil = () => ["eval", "console.log('spoilt')"];
  const programs = ["vscode-json-language-server", "bash-language-server", "prettier", "shfmt"];
  await using jute = new ServedTerminal(Object.fromEntries(programs.map((name) => [name, spoil])), {
    files: { ...files, [CONFIG]: "formatonsave = true\n" },
  });
  for (const [name, text] of Object.entries(files)) {
    jute.type(`:e ${name}\r:w\r`);
    await jute.waitFor(new RegExp(`"${name}" .* written`));
    assert.equal(jute.sandbox.read(name), text);
    jute.type(":lsp info\r");
    await jute.waitFor("no server is set for the filetype");
  }
});

serves("vscode-css-language-server", EXTRACTED, "a.css", [
  "a{colr:red}\n",
  "Unknown property",
  "a {\n    colr: red\n}\n",
]);

serves("vscode-html-language-server", EXTRACTED, "a.html", [
  "<style>a{colr:red}</style>\n",
  "Unknown property",
  "<style>\n    a {\n        colr: red\n    }\n</style>\n",
]);

serves("yaml-language-server", "yaml-language-server", "a.yaml", [
  "a: &unused 1\nb:   [1,2]\n",
  "Unused anchor",
  "a: &unused 1\nb: [1, 2]\n",
]);

serves("bash-language-server", "bash-language-server", "a.sh", [
  "#!/bin/sh\necho   $1\n",
  "Double quote",
  "#!/bin/sh\necho $1\n",
], needs("shellcheck", "shfmt"));
