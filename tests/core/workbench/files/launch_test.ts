import { deepEqual } from "node:assert/strict";
import { updateBuffer } from "../../../../core/engine/buffer/buffer.ts";
import { createEditor } from "../../../../core/editor.ts";
import { isWorthAFirstFrame, launch } from "../../../../core/engine/launch.ts";

Deno.test("a frame comes before the start is over only if the file will stay as it shows", () => {
  const isWorth = (asked, buffer = { path: "/a" }) =>
    isWorthAFirstFrame(
      launch.update(updateBuffer(createEditor(), buffer), (usual) => ({ ...usual, ...asked })),
    );
  const moving = [
    { configured: false },
    { commands: ["300"] },
    { files: [{ path: "/a", position: { line: 3, column: 0 } }] },
    { layout: "columns" },
    { diff: true },
    { recover: true },
  ];
  deepEqual([isWorth({ files: [{ path: "/a" }, { path: "/b" }] }), isWorth({}, {})], [true, false]);
  deepEqual(moving.filter((asked) => isWorth(asked)), []);
});
