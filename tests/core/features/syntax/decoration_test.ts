import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ChangeSet } from "../../../../core/base/change/change_set.ts";
import { setOption } from "../../../../core/engine/options/access.ts";
import { indentGuides } from "../../../../core/features/syntax/guides.ts";
import { colorSyntax, highlights } from "../../../../core/features/syntax/highlights.ts";
import { markPair } from "../../../../core/features/syntax/pairs.ts";
import { mapSpans, roleAt } from "../../../../core/features/syntax/spans.ts";
import { Session } from "../../harness.ts";

function decorations(decorate, filetype, marked, spans) {
  let state = setOption(new Session(marked, { preset: "jute" }).state, "filetype", filetype);
  if (spans) state = highlights.set(state, spans);
  const { buffer, window } = state;
  return decorate(state, { buffer, window, from: 0, to: buffer.text.length - 1 });
}

Deno.test("guides run through blocks and their blank lines, and mark the cursor's scope", () => {
  const text = "a {\n    b {\n        ‸c(1,\n          2)\n\n        d\n    }\n}\n";
  assert.deepEqual(
    decorations(indentGuides, "c", text).map((guide) => Object.values(guide).slice(1).join(" ")),
    ["0 1 6 ui.guide", "4 2 5 ui.guide.scope"],
  );
});

Deno.test("the pair at the cursor is marked, or else the one round it", () => {
  const marked = (text, spans) => decorations(markPair, "c", text, spans).map(({ from }) => from);
  assert.deepEqual(marked("(a‸[b]c)"), [2, 4]);
  assert.deepEqual(marked("(a[b]‸c)"), [0, 6]);
  assert.deepEqual(marked("‸(a]"), []);
  assert.deepEqual(marked('‸(")")', { data: [1, 4, 0], roles: ["string"] }), [0, 4]);
});

Deno.test("commit messages and diffs are coloured by line", () => {
  const text =
    "Subject\n\n- body\n# note\n#\tdeleted: a\ndiff --git a/a b/a\n@@ -1 +0 @@ f\n-old\n+new\n";
  assert.deepEqual(
    decorations(colorSyntax, "gitcommit", text).map(({ from, to, role }) =>
      `${role} ${text.slice(from, to)}`
    ),
    [
      "markup.heading Subject",
      "comment # note",
      "diff.deleted #\tdeleted: a",
      "diff.header diff --git a/a b/a",
      "diff.hunk @@ -1 +0 @@",
      "diff.deleted -old",
      "diff.added +new",
    ],
  );
});

Deno.test("text that an edit leaves alone keeps its colour", async () => {
  const cuts = (most) =>
    fc.array(fc.nat(40), { maxLength: most }).map((all) => all.sort((a, b) => a - b));
  const paired = (all) => all.flatMap((to, index) => index % 2 ? [[all[index - 1], to]] : []);
  const inserts = fc.array(fc.constantFrom("", "x", " ", "a\nb"), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.property(cuts(16), cuts(8), inserts, (edges, edited, inserts) => {
      const data = paired(edges).filter(([from, to]) => from < to).flatMap((
        span,
        index,
      ) => [...span, index % 2]);
      const spans = { data, roles: ["comment", "keyword"] };
      const edits = paired(edited).map(([from, to], index) => ({
        from,
        to,
        insert: inserts[index],
      }));
      const mapped = mapSpans(spans, ChangeSet.of(edits, 40));
      for (let at = 0; at < 40; at++) {
        if (edits.some(({ from, to }) => from <= at && at < to)) continue;
        const shift = edits.reduce(
          (sum, { from, to, insert }) => to <= at ? sum + insert.length - to + from : sum,
          0,
        );
        assert.equal(roleAt(mapped, at + shift), roleAt(spans, at));
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
});
