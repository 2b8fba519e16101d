import assert from "node:assert/strict";
import { parentOf, resolvePath } from "../../../core/base/path.ts";

Deno.test("names resolve against the working folder", () => {
  const world = { cwd: "/a/b", windows: false };
  const names = {
    "c": "/a/b/c",
    "../c/": "/a/c",
    "/x//./y": "/x/y",
    "../../..": "/",
    "~": "/a/b/~",
  };
  for (const [name, path] of Object.entries(names)) assert.equal(resolvePath(world, name), path);
  assert.equal(resolvePath(world, "c\\d"), "/a/b/c\\d");
});

Deno.test("Windows names keep their drive or share", () => {
  const world = { cwd: "C:/a", windows: true };
  const names = {
    "b\\c": "C:/a/b/c",
    "d:\\x\\..\\..": "D:/",
    "\\x": "C:/x",
    "\\\\server\\share\\..\\x": "//server/share/x",
  };
  for (const [name, path] of Object.entries(names)) assert.equal(resolvePath(world, name), path);
});

Deno.test("a root is its own parent", () => {
  assert.deepEqual(["/a/b", "/a", "/", "C:/a", "C:/"].map(parentOf), [
    "/a",
    "/",
    "/",
    "C:/",
    "C:/",
  ]);
});
