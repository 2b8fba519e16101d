import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { gunzipSync, gzipSync } from "node:zlib";
import { Desk } from "./desk.ts";

const encode = (text, encoding) => new Uint8Array(iconv.encode(text, encoding));

for (
  const [encoding, line] of [
    ["shift_jis", "名前,住所,山田,東京都"],
    ["euc-jp", "これは日本語の文章です。"],
    ["gbk", "# 读取配置文件"],
    ["big5", "這是一個繁體中文的測試檔案"],
    ["euc-kr", "한국어 문서입니다"],
    ["koi8-r", "Привет, мир! Это тест."],
    ["windows-1250", "Tento řádek je napsán česky, a proto má háčky."],
    ["windows-1251", "// Проверка связи"],
    ["windows-1252", "José, Jürgen, Søren, François et Åsa"],
    ["windows-1253", "Καλημέρα κόσμε, αυτό είναι ένα κείμενο"],
    ["windows-1254", "Türkçe bir metin dosyası, değil mi"],
    ["windows-1255", "שלום עולם זהו קובץ טקסט"],
    ["windows-1257", "Labas rytas, ačiū už jūsų pagalbą ir šiltą priėmimą"],
  ]
) {
  Deno.test(`one line of ${encoding} is recognised, and saved as that`, async () => {
    using desk = new Desk({ f: encode(`${line}\n`, encoding) });
    await desk.type(":e f<CR>yyp:w<CR>");
    assert.equal(desk.text, `${line}\n${line}\n`);
    assert.deepEqual(desk.bytes("f"), encode(desk.text, encoding));
  });
}

Deno.test("the first of 'fileencodings' that fits wins over a guess", async () => {
  using desk = new Desk({ f: encode("да\n", "koi8-r") });
  await desk.type(":set fencs=utf-8,nonsense,koi8-r,latin1<CR>:e f<CR>");
  assert.equal(desk.text, "да\n");
});

Deno.test("'fileformats' limits the line ends that are looked for, and starts new files", async () => {
  using desk = new Desk({ f: "a\r\n" });
  assert.equal((await desk.type(":set ffs=unix<CR>:e f<CR>")).text, "a\r\n");
  await desk.type(":set ffs=dos,unix<CR>:e new<CR>ix<Esc>:w<CR>");
  assert.equal(desk.read("new"), "x\r\n");
});

Deno.test("'binary' gives no byte a meaning", async () => {
  using desk = new Desk({ f: "\ufeffa\r\nb" });
  await desk.type(":set et fixeol<CR>:e ++bin f<CR>GA<Tab><Esc>:w<CR>");
  assert.deepEqual([desk.text, desk.read("f")], ["\ufeffa\r\nb\t\n", "\ufeffa\r\nb\t"]);
});

Deno.test("a .gz file is edited as its text, and keeps its bytes while unedited", async () => {
  const packed = new Uint8Array(gzipSync("hello\n", { level: 1 }));
  using desk = new Desk({ "a.gz": packed, "cut.gz": packed.subarray(0, 14) });
  await desk.type(":e a.gz<CR>:w<CR>");
  assert.deepEqual([desk.text, desk.bytes("a.gz")], ["hello\n", packed]);
  await desk.type("rj:w<CR>");
  assert.equal(gunzipSync(desk.bytes("a.gz")).toString(), "jello\n");
  assert.match((await desk.type(":e cut.gz<CR>")).message, /its gzip data is damaged/);
});

Deno.test("a name that was not UTF-8 makes no second file", async () => {
  using desk = new Desk();
  assert.match((await desk.type("ix<Esc>:w caf\ufffd<CR>")).message, /its name is not UTF-8/);
  assert.deepEqual(desk.names(), []);
});
