import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { findProgram } from "../../host/programs.ts";
import { installScript } from "../../tools/release/launcher.ts";
import { TARGETS } from "../../tools/release/targets.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { needs } from "../programs.ts";
import { execute } from "../release/clone.ts";
import { pretend, SYSTEMS } from "../release/systems.ts";

const TOOLS = "chmod mkdir mktemp mv rm".split(" ");
const programs = needs("curl", "sha256sum", ...TOOLS);

/** A server of a release whose executables say which they are. */
function release(tamper = (_files) => {}) {
  const files = Object.fromEntries(
    TARGETS.map(({ name }) => [`jute-${name}`, `#!/bin/sh\necho jute for ${name}\n`]),
  );
  files.SHA256SUMS = Object.entries(files)
    .map(([name, text]) => `${createHash("sha256").update(text).digest("hex")}  ${name}\n`).join(
      "",
    );
  tamper(files);
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const text = files[new URL(url).pathname.replace("/v1/", "")];
    return new Response(text, { status: text === undefined ? 404 : 200 });
  });
}

function install(sandbox, server, system, { args = [], tools = ["curl", "sha256sum"] } = {}) {
  const PATH = pretend(system, Deno.makeTempDirSync({ dir: sandbox.root }));
  for (const tool of [...TOOLS, ...tools]) Deno.symlinkSync(findProgram(tool), `${PATH}/${tool}`);
  sandbox.write("install.sh", installScript(`http://127.0.0.1:${server.addr.port}/v1/`));
  const options = { cwd: sandbox.folder, env: { HOME: sandbox.home, PATH }, clearEnv: true };
  return execute("/bin/sh", ["install.sh", ...args], options);
}

Deno.test("the install script picks each system's file", programs, async () => {
  await using server = release();
  using sandbox = new Sandbox();
  const targets = {
    debian: "linux-x64",
    pi: "linux-arm64",
    intel: "macos-x64",
    rosetta: "macos-arm64",
  };
  for (const [system, target] of Object.entries(targets)) {
    const { code, stdout, stderr } = await install(sandbox, server, SYSTEMS[system]);
    assert.equal(code, 0, stderr);
    assert.match(stdout, new RegExp(`^Installed jute for ${target} as .*\nAdd .* to your PATH`));
    assert.match(sandbox.read("~/.local/bin/jute"), new RegExp(target));
  }
  assert.deepEqual(readdirSync(sandbox.path("~/.local/bin")), ["jute"]);
});

Deno.test("the install script does with wget and shasum", needs("wget", "shasum"), async () => {
  await using server = release();
  using sandbox = new Sandbox();
  const options = { args: ["--to", "it's here"], tools: ["wget", "shasum"] };
  assert.equal((await install(sandbox, server, SYSTEMS.debian, options)).code, 0);
  assert.match(sandbox.read("it's here/jute"), /linux-x64/);
});

Deno.test("a bad download leaves the installed Jute as it is", programs, async () => {
  using sandbox = new Sandbox({ "~/.local/bin/jute": "earlier" });
  for (
    const [tamper, complaint] of [
      [(files) => files["jute-linux-x64"] += "#", /does not match its checksum/],
      [(files) => delete files["jute-linux-x64"], /cannot download .*jute-linux-x64/],
      [(files) => files.SHA256SUMS = "", /has no jute-linux-x64/],
      [(files) => delete files.SHA256SUMS, /cannot download .*SHA256SUMS/],
    ]
  ) {
    await using server = release(tamper);
    const { code, stderr } = await install(sandbox, server, SYSTEMS.debian);
    assert.match(stderr, complaint);
    assert.deepEqual([code, sandbox.read("~/.local/bin/jute")], [1, "earlier"]);
    assert.deepEqual(readdirSync(sandbox.path("~/.local/bin")), ["jute"]);
  }
});

Deno.test("the install script says what a system or an argument lacks", programs, async () => {
  await using server = release();
  using sandbox = new Sandbox();
  for (
    const [system, complaint, args] of [
      ["centos", /needs glibc 2.27 or later, and this system has glibc 2.17/],
      ["alpine", /this system has musl/],
      ["bigSur", /needs macOS 12 or later, and this is macOS 11.7/],
      ["gitShell", /download jute-windows-x64.zip/],
      ["bsd", /no Jute for FreeBSD-x64/],
      ["debian", /--to needs a value/, ["--to"]],
      ["debian", /unknown argument --into/, ["--into", "x"]],
    ]
  ) {
    const { code, stderr } = await install(sandbox, server, SYSTEMS[system], { args });
    assert.match(stderr, complaint);
    assert.deepEqual([code, existsSync(sandbox.path("~/.local"))], [1, false]);
  }
});
