/** Where projects keep their tasks. */
import { parseLoosely } from "../files/loose_json.ts";

export interface Found {
  readonly name: string;
  readonly argv: readonly string[];
  readonly detail?: string;
}

export interface Source {
  /** The first of these that a folder has is read. */
  readonly files: readonly string[];
  readonly tasks: (text: string, has: (file: string) => boolean) => Found[];
}

const LOCK_FILES = {
  pnpm: ["pnpm-lock.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"],
};

function fromTable(text: string, key: string, runner: readonly string[]): Found[] {
  const table = (parseLoosely(text) as Record<string, object | undefined>)[key] ?? {};
  return Object.entries(table).map(([name, task]) => ({
    name,
    argv: [...runner, name],
    detail: typeof task === "string" ? task : task?.description ?? task?.command,
  }));
}

function fixed(program: string, lines: readonly string[]): Found[] {
  return lines.map((line) => line.split(" ")).map((args) => ({
    name: args[0],
    argv: [program, ...args],
  }));
}

/** Plain names before a colon that starts no assignment. Patterns, files and special targets are left out. */
function makeTargets(text: string): Found[] {
  const rules = text.matchAll(/^([\w][\w ./-]*?) *::?(?![:=])(?:.*?## *(.*))?/gm);
  return [...rules].flatMap(([, names, detail]) =>
    names.split(/ +/).filter((name) => !/\.\w+$/.test(name)).map((name) => ({
      name,
      argv: ["make", name],
      detail,
    }))
  );
}

/** A comment on the line above describes a recipe, and one that starts with `_` is private. */
function justRecipes(text: string): Found[] {
  const recipes = text.matchAll(
    /^(?:# *(.*)\n)?(?:\[.*\]\n)*@?(?!(?:set|alias|export|import|mod) )([A-Za-z][\w-]*)[^:\n]*:(?!=)/gm,
  );
  return [...recipes].map(([, detail, name]) => ({ name, argv: ["just", name], detail }));
}

export const SOURCES: readonly Source[] = [
  {
    files: ["package.json"],
    tasks(text, has): Found[] {
      const runner = Object.entries(LOCK_FILES).find(([, files]) => files.some(has))?.[0] ?? "npm";
      return fromTable(text, "scripts", [runner, "run"]);
    },
  },
  {
    files: ["deno.json", "deno.jsonc"],
    tasks: (text) => fromTable(text, "tasks", ["deno", "task"]),
  },
  { files: ["GNUmakefile", "makefile", "Makefile"], tasks: makeTargets },
  { files: ["justfile", "Justfile", ".justfile"], tasks: justRecipes },
  {
    files: ["Cargo.toml"],
    tasks: () => fixed("cargo", ["build", "check", "test", "run", "clippy", "bench"]),
  },
  {
    files: ["go.mod"],
    tasks: () => fixed("go", ["build ./...", "test ./...", "vet ./...", "run ."]),
  },
];
