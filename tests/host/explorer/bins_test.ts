import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { finderBin } from "../../../host/explorer/bins/choice.ts";
import { freedesktopBin } from "../../../host/explorer/bins/freedesktop.ts";
import { recycleBin } from "../../../host/explorer/bins/recycle_bin.ts";
import { moveToTrash, restore, trashed } from "../../../host/explorer/trash.ts";
import { corePath } from "../../../host/folders.ts";
import { Sandbox } from "../../e2e/terminal.ts";

Deno.test("a record of the Recycle Bin has Windows' layout", () => {
  const bin = recycleBin("");
  const record = bin.describe("C:/é.txt", 5, new Date(Date.UTC(1970, 0)));
  const head = "0200000000000000" + "0500000000000000" + "00803ed5deb19d01" + "09000000";
  const path = Buffer.from("C:\\é.txt\0", "utf16le").toString("hex");
  assert.equal(Buffer.from(record).toString("hex"), head + path);
  assert.equal(bin.read(record).path, "C:/é.txt");
});

Deno.test("the Finder's Trash keeps what it holds, and a bin that refuses gives way", async () => {
  using sandbox = new Sandbox({ "a": "one", "b": "two", "~/.Trash/a": "the Finder's" });
  const [home, a, b] = [sandbox.home, sandbox.path("a"), sandbox.path("b")].map(corePath);
  const own = freedesktopBin(`${home}/own/files`, `${home}/own/info`);
  const finder = finderBin(home, `${home}/own`);
  await moveToTrash([finder, own], a, a);
  await moveToTrash([recycleBin(`${home}/absent`), own], b, b);
  assert.deepEqual(
    ["~/.Trash/a", "~/.Trash/a.2", "~/own/files/b"].map((name) => sandbox.read(name)),
    ["the Finder's", "one", "two"],
  );
  for (const item of trashed([finder, own])) await restore(item);
  assert.deepEqual([sandbox.read("a"), sandbox.read("b"), trashed([finder, own])], [
    "one",
    "two",
    [],
  ]);
});
