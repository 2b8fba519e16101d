import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

const jute = { preset: "jute" };

editing("ys surrounds an object", "a b‸c d", "ysiw)", "a ‸(bc) d", jute);
editing("an opener adds spaces", "‸a", "ysiw[", "‸[ a ]", jute);
editing("the blank after a word stays outside", "‸a b", 'ysw"', '‸"a" b', jute);
editing("yss leaves the indent outside", "  a ‸b", "yssB", "  ‸{a b}", jute);
editing("several lines get lines of their own", "‸a\nb", "ysj}", "‸{\n    a\n    b\n}", jute);
editing(
  "a tag is asked for once",
  "‸a b",
  'ysiwti x="1">$.',
  '<i x="1">a</i> ‸<i x="1">b</i>',
  jute,
);
editing("f makes a call", "‸a", "ysiwfmax<CR>", "‸max(a)", jute);
editing("S surrounds a selection", "‸ab c", "vlS'", "‸'ab' c", jute);
editing("S surrounds each row of a block", "‸ab\ncd", "<C-v>jS)", "‸(a)b\n(c)d", jute);
editing("y in Visual mode does not wait for an s", "‸ab", "vyp", "a‸ab", jute);
editing("ds deletes the nearest pair", "(a (‸b) c)", "ds)", "(a ‸b c)", jute);
editing("a count reaches further out", "(a (‸b) c)", "2dsb", "‸a (b) c", jute);
editing("ds with an opener trims", "{ ‸a }", "ds{", "‸a", jute);
editing("ds counts quotes from the line's start", '"a" "b‸"', 'ds"', '"a" ‸b', jute);
editing("dst deletes a tag", "<p><b>‸a</b></p>", "dst.", "‸a", jute);
editing("cs is repeated by .", "'‸a' 'b'", "cs'\"fb.", '"a" ‸"b"', jute);
editing("Enter keeps a tag's attributes", "<a x>‸b</a>", "csttp<CR>", "‸<p x>b</p>", jute);
editing("> drops a tag's attributes", "<a x>‸b</a>", "cst<p>", "‸<p>b</p>", jute);
editing("with Vim's keys S changes lines", "‸ab", "vS)<Esc>", "‸)");

Deno.test("a missing pair or a wrong delimiter changes nothing and says why", () => {
  for (const [keys, reason] of [["ds(", /No \( surrounds/], ["ysiwx", /Cannot surround with x/]]) {
    const session = new Session("‸a\n", jute).type(keys);
    assert.equal(session.marked, "‸a");
    assert.match(session.message, reason);
  }
});
