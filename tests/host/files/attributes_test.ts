import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { runJute } from "../../e2e/process.ts";
import { JUTE, Sandbox } from "../../e2e/terminal.ts";
import { Desk } from "./desk.ts";

const ACL = "system.posix_acl_access";
const DEFAULT_ACL = "system.posix_acl_default";

const libc = Deno.build.os !== "linux" ? undefined : Deno.dlopen("libc.so.6", {
  listxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  getxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  setxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
}).symbols;

/** Names and values are strings with one character for each byte. */
const bytes = (text) => Buffer.from(text, "latin1");

function trySet(path, name, value) {
  const size = BigInt(value.length);
  return libc?.setxattr(Buffer.from(`${path}\0`), bytes(`${name}\0`), bytes(value), size, 0) === 0;
}

function give(path, attributes) {
  for (const [name, value] of Object.entries(attributes)) assert(trySet(path, name, value), name);
}

function attributesOf(path) {
  const [file, room] = [Buffer.from(`${path}\0`), Buffer.alloc(65536)];
  const text = (length) => room.toString("latin1", 0, Number(length));
  const value = (name) => text(libc.getxattr(file, bytes(`${name}\0`), room, 65536n));
  const names = text(libc.listxattr(file, room, 65536n)).split("\0").slice(0, -1);
  return Object.fromEntries(names.map((name) => [name, value(name)]));
}

/** In the kernel's form: the owner has `rights`, `user` may read and write, and nobody else. */
function aclFor(user, rights = 6) {
  const entries = [[1, rights, -1], [2, 6, user], [4, 0, -1], [0x10, 6, -1], [0x20, 0, -1]];
  return wordsOf([2, ...entries.flatMap(([tag, rights, id]) => [tag | rights << 16, id])]);
}

function wordsOf(words) {
  const buffer = Buffer.alloc(4 * words.length);
  words.forEach((word, index) => buffer.writeInt32LE(word, 4 * index));
  return buffer.toString("latin1");
}

const NOTE = { "user.note": "kept" };
const SHARED = { [ACL]: aclFor(Deno.uid()) };
/** The right to bind a low port. */
const CAPABLE = { "security.capability": wordsOf([0x2000000, 1 << 10, 0, 0, 0]) };

/** Skips a test where this user cannot give a temporary file such attributes. */
function needs(attributes) {
  using desk = new Desk({ f: "" });
  const canSet = ([name, value]) => trySet(desk.path("f"), name, value);
  return { ignore: !Object.entries(attributes).every(canSet) };
}

/** Root without these capabilities is refused what other users are. */
const AS_USER = "setpriv --inh-caps=-all --bounding-set=-dac_override,-fowner,-setfcap";
const asUser = Deno.uid() === 0 ? `${AS_USER} "$@"` : '"$@"';
const canBeUser = libc &&
  new Deno.Command("sh", { args: ["-c", asUser, "sh", "true"] }).outputSync().success;

const SAVE = ["--headless", "--clean", "-c", "normal x", "-c", "wq!", "f"];

/** Runs `save`, which takes the first letter from the file, and checks that all else is the same. */
async function assertKeptByRename(path, save) {
  const [before, attributes] = [Deno.statSync(path), attributesOf(path)];
  await save();
  const after = Deno.statSync(path);
  assert.deepEqual(
    [Deno.readTextFileSync(path), after.mode, attributesOf(path)],
    ["ne\n", before.mode, attributes],
  );
  assert.notEqual(after.ino, before.ino);
}

Deno.test("a save keeps attributes byte for byte, also through a link", needs(NOTE), async () => {
  using desk = new Desk({ "é/語": "one\n" });
  Deno.symlinkSync("é/語", desk.path("link"));
  const odd = { "user.empty": "", "user.\xff\x80": "\0\xff\0", "user.long": "x".repeat(2000) };
  give(desk.path("é/語"), { ...NOTE, ...odd });
  await assertKeptByRename(desk.path("é/語"), () => desk.type(":e link<CR>x:w<CR>"));
  assert.deepEqual(desk.names("é"), ["語"]);
});

Deno.test("a save keeps the file's own ACL, whatever its folder's is", needs(SHARED), async () => {
  for (const inherited of [{}, { [DEFAULT_ACL]: aclFor(Deno.uid(), 7) }]) {
    using desk = new Desk({ f: "one\n" });
    give(desk.path("f"), { [ACL]: aclFor(Deno.uid(), 6) });
    Deno.chmodSync(desk.path("f"), 0o2750);
    give(desk.folder, inherited);
    await assertKeptByRename(desk.path("f"), () => desk.type(":e f<CR>x:w<CR>"));
  }
});

Deno.test("only a new file inherits the ACL of its folder", needs(SHARED), async () => {
  using desk = new Desk({ f: "one\n" });
  give(desk.folder, { [DEFAULT_ACL]: SHARED[ACL] });
  await assertKeptByRename(desk.path("f"), () => desk.type(":e f<CR>x:w<CR>:w new<CR>"));
  assert.equal(attributesOf(desk.path("f"))[ACL], undefined);
  assert.equal(attributesOf(desk.path("new"))[ACL], SHARED[ACL]);
});

Deno.test("a save keeps capabilities, which a write clears", needs(CAPABLE), async () => {
  using desk = new Desk({ f: "one\n" });
  give(desk.path("f"), CAPABLE);
  await assertKeptByRename(desk.path("f"), () => desk.type(":e f<CR>x:w<CR>"));
});

Deno.test("a read-only file that is saved with ! keeps its attributes", {
  ignore: needs({ ...NOTE, ...SHARED }).ignore || !canBeUser,
}, async () => {
  using sandbox = new Sandbox({ f: "one\n" });
  give(sandbox.path("f"), { ...NOTE, [ACL]: aclFor(Deno.uid(), 4) });
  await assertKeptByRename(sandbox.path("f"), () => runJute(sandbox, SAVE, asUser));
});

Deno.test("a file with an attribute that the user may not set is written in place", {
  ignore: needs({ ...NOTE, ...CAPABLE }).ignore || !canBeUser,
}, async () => {
  using sandbox = new Sandbox({ f: "one\n" });
  const path = sandbox.path("f");
  give(path, { ...NOTE, ...CAPABLE });
  const { ino } = Deno.statSync(path);
  const { code } = await runJute(sandbox, SAVE, asUser);
  assert.deepEqual(
    [code, sandbox.read("f"), Deno.statSync(path).ino, attributesOf(path)["user.note"]],
    [0, "ne\n", ino, "kept"],
  );
  assert.deepEqual([...Deno.readDirSync(sandbox.folder)].map(({ name }) => name), ["f"]);
});

Deno.test("a save works where the C library cannot be called", {
  ignore: !libc || JUTE[1] !== "run",
}, async () => {
  using sandbox = new Sandbox({ f: "one\n" });
  const denied = 'deno=$1; shift 2; "$deno" run --deny-ffi "$@"';
  const { code } = await runJute(sandbox, SAVE, denied);
  assert.deepEqual([code, sandbox.read("f")], [0, "ne\n"]);
});
