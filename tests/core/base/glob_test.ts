import assert from "node:assert/strict";
import { matchesFilePatterns, matchesGlob } from "../../../core/base/glob.ts";

Deno.test("a glob matches what EditorConfig says it does", () => {
  const cases = [
    ["*.c", ["a.c", ".c"], ["a/b.c", "a.cc"]],
    ["a**z", ["az", "a/b/z"], ["a/b"]],
    ["a/**/z", ["a/z", "a/b/c/z"], ["az", "a/bz"]],
    ["?.[a-c]", ["x.b"], ["x.d", "/.a"]],
    ["[!ab]", ["c"], ["a", "/"]],
    ["a[/]b", ["a[/]b"], ["a/b"]],
    ["{a,b{c,d},}.x", ["a.x", "bd.x", ".x"], ["b.x"]],
    ["{one}", ["{one}"], ["one"]],
    ["{a,b", ["{a,b"], ["a"]],
    ["f{3..120}", ["f3", "f120"], ["f2", "f121", "f060"]],
    ["{-3..3}0", ["-20", "00"], ["40"]],
    ["\\*\\{a,b\\}", ["*{a,b}"], ["xa"]],
  ];
  for (const [glob, matching, others] of cases) {
    assert.deepEqual([...matching, ...others].filter((path) => matchesGlob(glob, path)), matching);
  }
});

Deno.test("globs that would expand or backtrack without end are matched", () => {
  assert.equal(matchesGlob("{a,b}".repeat(200), "ab".repeat(100)), true);
  assert.equal(matchesGlob("*a".repeat(100) + "b", "a".repeat(200)), false);
});

Deno.test("in a file pattern a star takes slashes, and a bare name is the last one", () => {
  const paths = ["/tmp/a/b", "/x/crontab.1", "/x/crontab.1/y", "/h.me/s/key", "/x/a.b"];
  const patterns = "/tmp/*,crontab.*,~/s/*,*.{b,c}";
  const matches = (path) => matchesFilePatterns(patterns, path, "/h.me");
  assert.deepEqual(paths.map(matches), [true, true, false, true, true]);
});
