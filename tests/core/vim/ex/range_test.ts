import assert from "node:assert/strict";
import { setFolds } from "../../../../core/layout/folds.ts";
import { editing, Session } from "../../harness.ts";

const FIVE = "a\nb\n‸c\nd\ne";

editing("a bare number goes to the first non-blank", "‸a\n  b", ":2<CR>", "a\n  ‸b");
editing("a bare number past the end goes to the last line", FIVE, ":99<CR>", "a\nb\nc\nd\n‸e");
editing("offsets add up and default to the cursor", FIVE, ":--,+2-1d<CR>", "‸e");
editing("a comma counts from the cursor", FIVE, ":1,+1d<CR>", "‸e");
editing("a semicolon counts from the address before", FIVE, ":1;+1d<CR>", "‸c\nd\ne");
editing("only the last two addresses count", FIVE, ":1,4,5d<CR>", "a\nb\n‸c");
editing("patterns search both ways", FIVE, ":?b?,/e/-1d<CR>", "a\n‸e");
editing("a pattern goes on from the one before", "‸x\ny\nx\ny", ":/x//y/d<CR>", "x\ny\n‸x");
editing("0; lets a pattern match the first line", "x\n‸y\nx", ":0;/x/d<CR>", "‸y\nx");
editing("\\/ reuses the last pattern", "‸a\nx\nb\nx", ":/x/<CR>:\\/d<CR>", "a\nx\n‸b");
editing("* is the last selection", FIVE, "Vj<Esc>gg:*d<CR>", "a\nb\n‸e");
editing("a count before : makes a range", FIVE, "2:d<CR>", "a\nb\n‸e");
editing("a count after the name starts at the last line", FIVE, ":1,2d 2<CR>", "a\n‸d\ne");
editing("a backwards range is swapped on y", FIVE, ":4,2d<CR>y", "a\n‸e");
editing("a backwards range is given up on n", FIVE, ":4,2d<CR>n", FIVE);
editing("a bar separates commands, a quote starts a comment", FIVE, ':1d|$d " x|d<CR>', "b\nc\n‸d");
editing("a failure skips the rest of the line", FIVE, ":9d|1d<CR>", FIVE);

Deno.test("a range takes closed folds whole", () => {
  const session = new Session(FIVE);
  session.state = setFolds(session.state, [{ first: 1, last: 3, closed: true }]);
  assert.equal(session.type(":d<CR>").text, "a\ne");
});

Deno.test("a wrong command names the cause and changes nothing", () => {
  const causes = {
    "9d": /no line 9/,
    "-9d": /above the first line/,
    "'zd": /mark z is not set/,
    "/zz/d": /zz/,
    "\\x": /must follow/,
    "frobnicate": /Not an editor command: frobnicate/,
    "d!": /No ! allowed/,
    "2set": /No range allowed/,
    "d 0": /Positive count/,
    "d a b": /Trailing characters: b/,
    "1,3m2": /into themselves/,
    "t": /below which line/,
    "t9": /no line 9/,
    "pu z": /register z/,
    "normal": /Argument required/,
    "retab x": /Not a width/,
    "le 999999999": /at most/,
    "let x = y": /Undefined variable: y/,
    "mark !": /mark/,
  };
  for (const [line, cause] of Object.entries(causes)) {
    const session = new Session(FIVE).type(`:${line}<CR>`);
    assert.match(session.message ?? "", cause, line);
    assert.equal(session.marked, FIVE, line);
  }
});
