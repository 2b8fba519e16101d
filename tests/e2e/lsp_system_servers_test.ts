import { needs } from "../programs.ts";
import { ServedTerminal } from "./servers.ts";

const START = 120_000;

Deno.test("gopls serves a module", needs("gopls", "go"), async () => {
  const main = 'package main\n\nimport "os"\n\nfunc main() {\n\thelp()\n}\n';
  await using jute = new ServedTerminal({}, {
    system: true,
    env: { GOPROXY: "off", GOTOOLCHAIN: "local", GOTELEMETRY: "off", CGO_ENABLED: "0" },
    args: ["main.go"],
    files: { "go.mod": "module example\n\ngo 1.19\n", "main.go": main },
  });
  await jute.waitFor(/undeclared name|undefined/, START);
  jute.sandbox.write("help.go", "package main\n\nfunc help() {}\n");
  await jute.waitFor(() => !/undeclared name|undefined/.test(jute.text));
  jute.type(":lsp imports\r");
  await jute.waitForAbsence("import ");
  jute.type("/help\rgrn");
  await jute.waitFor("Rename to: help");
  jute.type("er\r");
  await jute.waitFor("Changed 2 files");
  await jute.saves("help.go", "package main\n\nfunc helper() {}\n");
});

Deno.test("rust-analyzer serves a crate", needs("rust-analyzer", "cargo"), async () => {
  const { HOME, RUSTUP_HOME = `${HOME}/.rustup` } = Deno.env.toObject();
  await using jute = new ServedTerminal({}, {
    system: true,
    env: { CARGO_NET_OFFLINE: "true", RUSTUP_HOME },
    args: ["src/main.rs", "-c", "trust"],
    files: {
      "Cargo.toml": '[package]\nname = "example"\nversion = "0.1.0"\nedition = "2021"\n',
      "src/main.rs": "mod lib;\nfn main() {\n    lib::help(1);\n}\n",
      "src/lib.rs": "pub fn help() {}\n",
      // Reading the standard library would take most of the test's time.
      "~/.config/jute/config.toml": "[servers.rust-analyzer.settings.rust-analyzer]\n" +
        'cachePriming.enable = false\ncargo.sysrootSrc = "none"\n',
    },
  });
  await jute.waitFor(/(takes|expected) 0 arguments/, START);
  await jute.waitForAbsence("rust-analyzer:");
  jute.type("/help\r:lsp rename helper\r");
  await jute.waitFor("Changed 2 files");
  await jute.saves("src/lib.rs", "pub fn helper() {}\n");
});
