import assert from "node:assert/strict";
import { textOfRecords } from "../../tui/terminal/key_records.ts";

const [ALT, CTRL, SHIFT] = [2, 8, 16];

function record({ type = 1, down = 1, times = 1, key = 0, text = "\0", held = 0 }) {
  return [type, 0, down, 0, times, key, 0, text.charCodeAt(0), held, 0];
}

Deno.test("a Windows console's records become what a terminal sends", () => {
  for (
    const [records, text] of [
      [[{ text: "j", times: 3 }, { text: "j", down: 0 }, { type: 4, text: "x" }], "jjj"],
      [[{ key: 0x11, held: CTRL }, { key: 0x32, held: CTRL | SHIFT }], "\0"],
      [[{ key: 0x20, text: " ", held: CTRL }], "\0"],
      [[{ text: "x", held: ALT }, { key: 0x32, text: "@", held: CTRL | ALT }], "\x1bx@"],
      [[{ key: 0x26, held: ALT }, { key: 0x12, down: 0, text: "é" }], "é"],
      [[{ text: "\ud83d" }, { text: "\ude00" }, { key: 0x26 }], "😀\x1b[A"],
    ]
  ) {
    assert.equal(
      textOfRecords(new DataView(Uint16Array.from(records.flatMap(record)).buffer)),
      text,
    );
  }
});
