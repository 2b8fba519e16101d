import * as fc from "fast-check";
import assert from "node:assert/strict";
import { BlockReader } from "../../../host/files/blocks.ts";
import { codecNamed } from "../../../host/files/codec.ts";
import { encoded } from "../../../host/files/encoder.ts";
import { bytes, Desk, utf16 } from "./desk.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);

const ENCODINGS = {
  "UTF-8": ["utf-8", utf8],
  "UTF-8 with a BOM": ["utf-8", (text) => utf8("\ufeff" + text)],
  "UTF-16LE": ["utf-16le", utf16],
  "UTF-16BE": ["utf-16be", (text) => utf16(text, "be")],
  "UTF-16LE with a BOM": ["utf-16le", (text) => utf16("\ufeff" + text)],
  "UTF-16BE with a BOM": ["utf-16be", (text) => utf16("\ufeff" + text, "be")],
  "UTF-32LE with a BOM": ["utf-32le", (text) => utf32("\ufeff" + text)],
  "Windows-1252": ["windows-1252", (text) => bytes(text.replaceAll("€", "\x80"))],
};

for (const [name, [fileencoding, encode]] of Object.entries(ENCODINGS)) {
  Deno.test(`${name} is read, searched and saved with each kind of line end`, async () => {
    for (const end of ["\n", "\r\n", "\r"]) {
      for (const last of [end, ""]) {
        using desk = new Desk({ f: encode(`one${end}café 5 €${end}three${last}`) });
        await desk.type(":e f<CR>");
        assert.equal(desk.text, "one\ncafé 5 €\nthree\n");
        assert.equal(desk.state.buffer.options.fileencoding, fileencoding);
        await desk.type("/é<CR>aü<Esc>onew<Esc>:w<CR>");
        assert.deepEqual(desk.bytes("f"), encode(`one${end}caféü 5 €${end}new${end}three${last}`));
      }
    }
  });
}

Deno.test("UTF-16 without a BOM is recognised in scripts that have few zero bytes", async () => {
  for (const text of ["Привет, мир\nвторая строка\n", "日本語のテキスト\n二行目です\n"]) {
    using desk = new Desk({ le: utf16(text), be: utf16(text, "be") });
    assert.equal((await desk.type(":e le<CR>")).text, text);
    assert.equal((await desk.type(":e be<CR>")).text, text);
  }
});

Deno.test("UTF-16 without a BOM is recognised when it is mostly accented letters", async () => {
  using desk = new Desk({ le: utf16("été\n"), be: utf16("é\n", "be") });
  assert.equal((await desk.type(":e le<CR>")).text, "été\n");
  assert.equal((await desk.type(":e be<CR>")).text, "é\n");
});

Deno.test("stray bytes and NULs leave a file UTF-8", async () => {
  const files = [
    ["caf\xc3\xa9 \xe9\n", "café \udce9\n"],
    ["ok \xff\xfe bad\n", "ok \udcff\udcfe bad\n"],
    ["hello\n\0world\n\n", "hello\n\0world\n\n"],
    ["\x7fELF\0\0\xe9\r\n\r\n\n\n\n", "\x7fELF\0\0\udce9\r\n\r\n\n\n\n"],
  ];
  for (const [content, text] of files) {
    using desk = new Desk({ f: bytes(content) });
    assert.equal((await desk.type(":e f<CR>")).text, text);
    await desk.type("ix<Esc>:w<CR>");
    assert.deepEqual(desk.bytes("f"), bytes("x" + content));
  }
});

Deno.test("an empty file, a lone line end and a lone BOM stay what they are", async () => {
  for (const content of ["", "\n", "\r\n", "\xef\xbb\xbf", "\xff\xfe"]) {
    using desk = new Desk({ f: bytes(content) });
    await desk.type(":e f<CR>:w<CR>");
    assert.deepEqual(desk.bytes("f"), bytes(content));
  }
});

Deno.test("++enc reads another encoding, and 'fileencoding' converts it", async () => {
  const japanese = bytes("\x93\xfa\x96\x7b\x8c\xea \x87\x90\xfd\n");
  using desk = new Desk({ f: japanese, g: bytes("\xcf\xf0\xe8\n") });
  await desk.type(":e ++enc=shift_jis f<CR>:w<CR>");
  assert.match(desk.text, /^日本語 /);
  assert.deepEqual(desk.bytes("f"), japanese);
  await desk.type(":e g<CR>:e ++enc=cp1251<CR>");
  assert.equal(desk.text, "При\n");
  assert.equal((await desk.type(":set fileencoding=utf-8<CR>")).modified, true);
  await desk.type(":w<CR>");
  assert.equal(desk.read("g"), "При\n");
  await desk.type(":e ++enc=klingon<CR>");
  assert.equal(desk.message, "Cannot open g: Jute does not know the encoding klingon.");
});

Deno.test("a character that the encoding cannot hold refuses the save and names its line", async () => {
  for (const open of [":e f", ":e ++enc=latin1 f"]) {
    using desk = new Desk({ f: bytes("caf\xe9\ntwo\n") });
    await desk.type(`${open}<CR>jA日<Esc>:wq<CR>`);
    assert.match(desk.message, /^Cannot save f: line 2 has 日 \(U\+65E5\), which \S+ cannot hold/);
    assert.deepEqual([desk.modified, desk.exitStatus, desk.names()], [true, undefined, ["f"]]);
    assert.deepEqual(desk.bytes("f"), bytes("caf\xe9\ntwo\n"));
  }
});

Deno.test("an invalid byte is not passed off as UTF-16", async () => {
  using desk = new Desk({ f: bytes("a\n\xff\n") });
  await desk.type(":e f<CR>:set fenc=utf-16le<CR>:w<CR>");
  assert.match(desk.message, /line 2 has the invalid byte <ff>/);
});

/** Bytes that are rich in what decoding must get right. */
const FRAGMENTS = ["\r", "\n", "\r\n", "\0", "a", "a\0", "\n\0", "\r\0", "\xc3\xa9", "\xe9"]
  .concat(["\xf0\x9f\x98\x80", "\x3d\xd8", "\x00\xde", "\x93\xfa"]).map(bytes);
const contents = fc.tuple(
  fc.constantFrom("", "", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff", "\xff\xfe\0\0").map(bytes),
  fc.array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...FRAGMENTS), weight: 6 },
      { arbitrary: fc.uint8Array({ maxLength: 6 }), weight: 1 },
    ),
    { maxLength: 30, size: "max" },
  ),
).map(([start, pieces]) => new Uint8Array(Buffer.concat([start, ...pieces])));

Deno.test("arbitrary bytes come back from the editor as they went in", async () => {
  using desk = new Desk();
  let number = 0;
  const property = fc.asyncProperty(contents, async (content) => {
    desk.write(`in${++number}`, content);
    await desk.type(`:e in${number}<CR>:w! out<CR>`);
    assert.deepEqual(desk.bytes("out"), content);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

async function readInSteps(content, step, codec) {
  let at = 0;
  const read = (carried) => {
    const piece = content.subarray(at, at += at === 0 ? 8 : step);
    const joined = new Uint8Array(Buffer.concat([carried, piece]));
    return Promise.resolve({ bytes: joined, isLast: at >= content.length });
  };
  const reader = new BlockReader({ size: content.length, read }, { codec });
  const { signal } = new AbortController();
  return await reader.all(await reader.next(signal), { signal });
}

Deno.test("no byte is lost at the borders of blocks, in any encoding", async () => {
  const names = fc.constantFrom(undefined, undefined, "utf-8", "shift_jis", "gb18030", "cp1250");
  const property = fc.asyncProperty(
    contents,
    fc.integer({ min: 1, max: 9 }),
    names,
    async (content, step, name) => {
      // UTF-32 that turns invalid after the first block is refused.
      fc.pre(content.subarray(0, 4).join() !== "255,254,0,0");
      const block = await readInSteps(content, step, name && await codecNamed(name));
      assert.deepEqual(new Uint8Array(Buffer.concat([...(await encoded(block))()])), content);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 3000 });
});

Deno.test("characters and CRLF that straddle blocks are read whole", async () => {
  const text = "first\n" + "é😀日\n".repeat(5);
  const stored = "\ufeff" + text.replaceAll("\n", "\r\n");
  for (const content of [utf8(stored), utf16(stored), utf16(stored, "be")]) {
    for (let step = 1; step < 9; step++) {
      assert.equal((await readInSteps(content, step)).text.toString(), text);
    }
  }
});
