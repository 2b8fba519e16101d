import assert from "node:assert/strict";
import { createEditor } from "../../../../core/editor.ts";
import { Manual } from "../../../../core/features/help/manual.ts";
import { LINK, topicAt } from "../../../../core/features/help/markup.ts";
import { readPages } from "../../../../host/help/service.ts";

const pages = readPages();
const manual = new Manual(pages, createEditor().registry);

Deno.test("the index lists every page, and every link leads to a page or heading", () => {
  const targets = (page, text) =>
    [...text.replace(/```[^]*?```|`.*?`/g, "``").matchAll(LINK)]
      .filter(({ groups }) => /^#|^\w+\.md/.test(groups.target))
      .map(([link]) => topicAt(page, link.replaceAll("\n", " "), 0));
  const names = new Set(manual.topics.map(({ name }) => name));
  const broken = [...pages].flatMap(([page, text]) =>
    targets(page, text).filter((target) => !names.has(target)).map((to) => `${page} -> ${to}`)
  );
  assert.deepEqual(broken, []);
  const listed = new Set(["index", ...targets("index", pages.get("index"))]);
  assert.deepEqual([...pages.keys()].filter((page) => !listed.has(page)), []);
});
