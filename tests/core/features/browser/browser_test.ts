import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

for (
  const [text, keys, target] of [
    ["See ‸https://example.com/a?b=1&c#d.", "gx", "https://example.com/a?b=1&c#d"],
    ["(https://example.com/‸A_(b)), then", "gx", "https://example.com/A_(b)"],
    ['[the ‸page](https://example.com "title")', "gx", "https://example.com"],
    ["url='www.‸example.com'", "gx", "https://www.example.com"],
    ["![a ‸cat](-cat.png)", "gx", "/work/-cat.png"],
    ["‸https://example.com/\n  more", "Vjgx", "https://example.com/more"],
    ["‸--help", "gx", undefined],
  ]
) {
  Deno.test(`${keys} on ${JSON.stringify(text)} opens ${target ?? "nothing"}`, () => {
    let opened;
    const host = {
      "browser.open": (what) => void (opened = what),
      "files.find": (paths) => paths.find((path) => path.endsWith(".png")),
    };
    new Session(text + "\n", { host, world: { cwd: "/work" } }).type(keys);
    assert.equal(opened, target);
  });
}
