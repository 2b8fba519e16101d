import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

editing("gq joins and breaks", "‸a b\nc d e", ":set tw=5<CR>gqj", "a b c\n‸d e");
editing("gw keeps the cursor on its word", "a b\nc ‸d e", ":set tw=5<CR>gwip", "a b c\n‸d e");
editing("gq} goes on to the next line", "‸a\nb\n\nc", "gq}", "a b\n‸\nc");
editing("a change of leader ends a paragraph", "‸# a\n# b\n> c\nd", "gqG", "# a b\n> c\n‸d");
editing("a bullet's lines hang", "‸- aa bb cc", ":set tw=7 ai<CR>gqq", "- aa bb\n  ‸cc");
editing("a list's lines hang", "‸1. aa bb", ":set tw=6 ai fo+=n<CR>gqq", "1. aa\n   ‸bb");
editing("undo returns to where gq was typed", "a\nb\nc\nd‸d", "gqipu", "a\nb\nc\nd‸d");

const C = `#include <stdio.h>
/*
 * A comment with a { brace.
 */
enum kind {
    ONE,
    TWO,
};

int main(void)
{
    int a,
        b;
    if (a)
        while (b)
            call("}", a,
                    b);
    else {
        a = a +
            b;
    }
    switch (a) {
        case 1:
            break;
        default:
            do
                a--;
            while (a);
    }
done:
    return 0;
}`;

Deno.test("= indents C as Vim does", () => {
  const flat = C.replace(/^ +/gm, "");
  assert.equal(new Session(flat).type(":set sw=4 et<CR>=G").text, C);
});

Deno.test("= on one line goes by the lines above it", () => {
  const moved = C.replace("    else {", "‸else {");
  assert.equal(new Session(moved).type(":set sw=4 et<CR>==").text, C);
});
