import assert from "node:assert/strict";
import { FEATURES } from "../core/features.ts";
import { FIRST_FEATURES } from "../core/first_features.ts";

const root = new URL("../", import.meta.url);

function* sourceFiles(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(new URL(folder, root))) {
    if (isDirectory) yield* sourceFiles(`${folder}${name}/`);
    else if (name.endsWith(".ts")) yield folder + name;
  }
}

const sources = new Map(
  ["core/", "tui/", "syntax/", "host/"].flatMap((folder) => [...sourceFiles(folder)])
    .map((path) => [path, Deno.readTextFileSync(new URL(path, root))]),
);

/** The project's files that `path` imports. `typeOnly` imports are erased before it runs. */
function importsOf(path) {
  const statements = /^(?:import|export)( type)?\b[^;"]*?from "(\.[^"]+)"|import\(\s*"(\.[^"]+)"/gm;
  return [...Deno.readTextFileSync(new URL(path, root)).matchAll(statements)].map((
    [, type, fixed, dynamic],
  ) => ({
    target: new URL(fixed ?? dynamic, new URL(path, root)).href.slice(root.href.length),
    typeOnly: type !== undefined,
    isLazy: dynamic !== undefined,
  }));
}

const layerOf = (path) => path.split("/")[0];

Deno.test("each layer imports only itself and the core", () => {
  const crossings = [...sources.keys()].flatMap((path) =>
    importsOf(path)
      .filter(({ target }) =>
        target.endsWith(".ts") && ![layerOf(path), "core"].includes(layerOf(target))
      )
      .map(({ target }) => `${path} imports ${target}`)
  );
  assert.deepEqual(crossings, []);
});

/** The folders of the core, the lowest first. */
const CORE_LAYERS = ["base", "engine", "layout", "vim", "workbench", "features"];

Deno.test("each folder of the core imports only itself and those below it, types included", () => {
  const folders = [...Deno.readDirSync(new URL("core/", root))].filter((each) => each.isDirectory);
  assert.deepEqual(folders.map(({ name }) => name).sort(), CORE_LAYERS.toSorted());
  const height = (path) => {
    const index = CORE_LAYERS.indexOf(path.split("/")[1]);
    return index < 0 ? CORE_LAYERS.length : index;
  };
  const upwards = [...sources.keys()].filter((path) => layerOf(path) === "core").flatMap((path) =>
    importsOf(path).filter(({ target }) => height(target) > height(path))
      .map(({ target }) => `${path} imports ${target}`)
  );
  assert.deepEqual(upwards, []);
});

Deno.test("no two features have the same id", () => {
  const ids = FEATURES.map(({ id }) => id);
  assert.deepEqual(ids, [...new Set(ids)]);
});

Deno.test("the core uses no system, clock, timer or randomness", () => {
  const impure =
    /\bDeno\.|"node:|\bprocess\.|Date\.now|new Date\(\)|performance\.|Math\.random|crypto\.|set(Timeout|Interval)\(|\bawait\b/;
  const code = (source) => source.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const offenders = [...sources]
    .filter(([path, source]) => layerOf(path) === "core" && impure.test(code(source)))
    .map(([path, source]) => `${path}: ${impure.exec(code(source))[0]}`);
  assert.deepEqual(offenders, []);
});

Deno.test("no module imports itself, however indirectly", () => {
  const finished = new Set();
  const visit = (path, trail) => {
    assert(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" -> "));
    if (finished.has(path) || !sources.has(path)) return;
    for (const { target, typeOnly } of importsOf(path)) {
      if (!typeOnly) visit(target, [...trail, path]);
    }
    finished.add(path);
  };
  for (const path of sources.keys()) visit(path, []);
  assert.equal(finished.size, sources.size);
});

Deno.test("the first frame loads no editing language, key reader, saving or journal", () => {
  const trails = new Map([["main.ts", "main.ts"]]);
  for (const [path, trail] of trails) {
    for (const { target, typeOnly, isLazy } of importsOf(path)) {
      if (!typeOnly && !isLazy && !trails.has(target)) trails.set(target, `${trail} -> ${target}`);
    }
  }
  const late = [
    "core/features.ts",
    "core/vim/normal/grammar.ts",
    "core/vim/ex/execute.ts",
    "core/base/pattern/pattern.ts",
    "tui/input/decoder.ts",
    "host/files/save.ts",
    "host/store/journals.ts",
  ];
  assert(late.every((path) => sources.has(path)) && trails.has("tui/view/renderer.ts"));
  assert.deepEqual(late.flatMap((path) => trails.get(path) ?? []), []);
});

Deno.test("the first features are among all features, in the same order", () => {
  assert.deepEqual(FEATURES.filter((feature) => FIRST_FEATURES.includes(feature)), FIRST_FEATURES);
});
