import assert from "node:assert/strict";
import { withDeno, withPyright } from "./servers.ts";

const LIBRARY = `/** Adds **two** numbers. */
export function add(left: number, right: number): number {
  return left + right;
}
export const remarkable = 1;
`;

const MAIN = `import { add } from "./lib.ts";\r
export const sum: string = /* 😀語 */ add(1,   2);\r
`;

Deno.test("deno lsp serves a CRLF file with emoji", async (test) => {
  await using jute = withDeno({
    files: { "main.ts": MAIN, "lib.ts": LIBRARY },
    args: ["main.ts"],
    columns: 140,
  });

  await test.step("diagnostics show, and go when the fault does", async () => {
    await jute.waitFor("Type 'number' is not assignable to type 'string'", 60_000);
    assert(jute.cellOf("sum").underline && !jute.cellOf("const").underline);
    assert.match(jute.text, /●.*export const sum[^]*E1/);
    jute.type("]dWcwnumber");
    await jute.waitForAbsence("E1");
    await jute.escape();
  });

  await test.step("a completion brings its import", async () => {
    jute.type("oremarka");
    await jute.waitFor(/remarkable +variable/);
    jute.type("\x0e\r");
    await jute.waitFor("import { add, remarkable }");
    await jute.escape();
    jute.type("u2G0f=");
    await jute.waitForAbsence("remarkable");
  });

  await test.step("hover renders Markdown", async () => {
    jute.type("faK");
    await jute.waitFor("Adds two numbers.");
    assert(jute.cellOf("two numbers").bold);
    jute.type("l");
    await jute.waitForAbsence("Adds two");
  });

  await test.step("gd goes to the other file, and Ctrl-O back", async () => {
    jute.type("gd");
    await jute.waitFor(/lib\.ts .* 2:17/);
    jute.type("\x0f");
    await jute.waitFor(/main\.ts .* 2:\d+/);
  });

  await test.step("references are listed with their lines", async () => {
    jute.type("grr");
    await jute.waitFor(/References[^]*export function add.*lib\.ts:2/);
    jute.type("\x11");
    await jute.waitFor(/lib\.ts.2.*export function add/);
    jute.type(":cclose\r");
    await jute.waitForAbsence("export function add");
  });

  await test.step("inlay hints name the parameters", async () => {
    jute.type(" i");
    await jute.waitFor("add(left: 1,");
    jute.type(" i");
    await jute.waitForAbsence("left:");
  });

  await test.step(":format keeps the line ends", async () => {
    jute.type(":format\r");
    await jute.waitFor("add(1, 2)");
    await jute.saves("main.ts", MAIN.replace("string", "number").replace("   2", " 2"));
  });

  await test.step("a call shows its signature", async () => {
    jute.type("oadd(1,");
    await jute.waitFor("add(left: number, right: number): number");
    await jute.waitFor(() => jute.cellOf("right: number").bold);
    jute.type(" 2");
    await jute.escape();
  });

  await test.step("rename changes both files", async () => {
    jute.type(":e lib.ts\r2Gfagrn\x15plus\r");
    await jute.waitFor("Changed 2 files");
    await jute.saves("lib.ts", LIBRARY.replace("add", "plus"));
    await jute.waitFor(() => jute.sandbox.read("main.ts").includes("/* 😀語 */ plus(1, 2);\r\n"));
  });
});

const SHAPES = `def area(width: int, height: int) -> int:
    """The size of a rectangle."""
    return width * height
`;

Deno.test("pyright serves a project", async (test) => {
  const main = 'import shapes\nprint("😀語", shapes.area(1, "2"))\n';
  const files = { "main.py": main, "shapes.py": SHAPES, "pyproject.toml": "" };
  await using jute = withPyright({ files, args: ["main.py"], columns: 140 });

  await test.step("a diagnostic covers the right characters", async () => {
    await jute.waitFor("cannot be assigned to parameter", 60_000);
    assert(jute.cellOf('"2"').underline && !jute.cellOf(' "2"').underline);
    jute.type("]d3s2");
    await jute.waitForAbsence("E1");
    await jute.escape();
  });

  await test.step("hover shows the docstring", async () => {
    jute.type("FrK");
    await jute.waitFor("The size of a rectangle.");
  });

  await test.step("completion follows a dot, and resolves its documentation", async () => {
    jute.type("oshapes.");
    await jute.waitFor(/area +function/);
    jute.type("ar\x0e");
    await jute.waitFor("The size of a rectangle.");
    jute.type("\r");
    await jute.escape();
  });

  await test.step("gd opens the module, whose symbols are listed", async () => {
    jute.type("gd");
    await jute.waitFor(/shapes\.py .* 1:5/);
    jute.type("gO");
    await jute.waitFor(/variable +area\.height/);
    jute.type("\x03 Sarea");
    await jute.waitFor(/function +area +shapes\.py:1/);
    jute.type("\r");
    await jute.waitForAbsence("Symbols");
  });

  await test.step("rename changes both files, and :lsp undo both back", async () => {
    jute.type(":lsp rename size\r");
    await jute.waitFor("Changed 2 files");
    await jute.saves("main.py", 'import shapes\nprint("😀語", shapes.size(1, 2))\nshapes.size\n');
    jute.type(":lsp undo\r");
    await jute.saves("main.py", 'import shapes\nprint("😀語", shapes.area(1, 2))\nshapes.area\n');
    await jute.waitFor(() => jute.sandbox.read("shapes.py") === SHAPES);
  });

  await test.step(":format says that pyright has no formatter", async () => {
    jute.type(":format\r");
    await jute.waitFor("Cannot format: pyright does not offer it");
  });
});
