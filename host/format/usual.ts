/** The formatters that are used without being configured. */
import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";

export interface UsualFormatter {
  readonly filetypes: readonly string[];
  /** `folders` are the file's own and those above it. A `%` stands for its path. */
  readonly args: (folders: readonly string[], filetype: string) => readonly string[];
  /** Whether a folder has its settings, by which a project chooses it. */
  readonly isSetUpIn?: (folder: string) => boolean;
  /** Whether settings in that folder would make it run code. */
  readonly runsCodeOf?: (folder: string) => boolean;
}

const words = (list: string): string[] => list.split(" ");

function textOf(folder: string, name: string): string | undefined {
  const path = joinPath(folder, name);
  return tryTo(() => Deno.statSync(path).isFile ? Deno.readTextFileSync(path) : "");
}

function hasAny(names: readonly string[]): (folder: string) => boolean {
  return (folder) => names.some((name) => textOf(folder, name) !== undefined);
}

function hasTool(folder: string, name: string): boolean {
  return textOf(folder, "pyproject.toml")?.includes(`[tool.${name}`) ?? false;
}

const PRETTIER_DATA = ["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((end) =>
  `.prettierrc${end}`
);
const PRETTIER_CODE = words("js cjs mjs ts cts mts")
  .flatMap((end) => [`.prettierrc.${end}`, `prettier.config.${end}`]);

/** The texts of a folder's settings for Prettier that are data. */
function prettierSettings(folder: string): string[] {
  const inPackage = tryTo(() => JSON.parse(textOf(folder, "package.json") ?? "").prettier);
  return [
    ...PRETTIER_DATA.flatMap((name) => textOf(folder, name) ?? []),
    ...inPackage ? [JSON.stringify(inPackage)] : [],
  ];
}

/** Settings can name plugins, perhaps with escapes, or be a mere string that names a module. */
function prettierRunsCode(folder: string): boolean {
  const isPlain = (text: string): boolean =>
    /^(?:\s|#.*\n)*(?:\{|\w+:\s|\w+ ?= ?(?:\d+|true|false)\n|$)/.test(text) &&
    !/plugin|\\|parser\W+[./]|!!/i.test(text);
  return hasAny([...PRETTIER_CODE, "package.yaml"])(folder) ||
    !prettierSettings(folder).every(isPlain);
}

/** From its standard input, rustfmt takes all code for the edition of 2015. */
function rustEdition(folders: readonly string[]): string {
  const editions = folders.flatMap((folder) =>
    /^edition *= *["'](\d{4})/m.exec(textOf(folder, "Cargo.toml") ?? "")?.[1] ?? []
  );
  return editions[0] ?? "2021";
}

const SCRIPTS = words("javascript javascriptreact typescript typescriptreact json jsonc");

const DENO_EXTENSIONS: Readonly<Record<string, string>> = {
  javascript: "js",
  javascriptreact: "jsx",
  typescript: "ts",
  typescriptreact: "tsx",
  markdown: "md",
};

/** By the name of the program, in order of preference. */
export const USUAL_FORMATTERS: Readonly<Record<string, UsualFormatter>> = {
  prettier: {
    filetypes: [...SCRIPTS, ...words("json5 css scss less html vue markdown yaml graphql")],
    args: () => ["--stdin-filepath", "%"],
    isSetUpIn: (folder) => hasAny(PRETTIER_CODE)(folder) || prettierSettings(folder).length > 0,
    runsCodeOf: prettierRunsCode,
  },
  biome: {
    filetypes: [...SCRIPTS, "css", "graphql"],
    args: () => ["format", "--stdin-file-path=%"],
    isSetUpIn: hasAny(["biome.json", "biome.jsonc"]),
  },
  deno: {
    filetypes: [...SCRIPTS, ...words("css scss less html markdown yaml")],
    args: (_, filetype) => ["fmt", `--ext=${DENO_EXTENSIONS[filetype] ?? filetype}`, "-"],
    isSetUpIn: hasAny(["deno.json", "deno.jsonc"]),
  },
  ruff: {
    filetypes: ["python"],
    args: () => words("format --force-exclude --stdin-filename % -"),
    isSetUpIn: (folder) =>
      !hasTool(folder, "black") &&
      (hasAny(["ruff.toml", ".ruff.toml"])(folder) || hasTool(folder, "ruff")),
  },
  black: {
    filetypes: ["python"],
    args: () => words("--quiet --stdin-filename % -"),
    isSetUpIn: (folder) => hasTool(folder, "black"),
  },
  gofmt: { filetypes: ["go"], args: () => [] },
  rustfmt: {
    filetypes: ["rust"],
    args: (folders) => ["--edition", rustEdition(folders)],
    // Through rustup, a project can name a toolchain of its own by its path.
    runsCodeOf: (folder) =>
      ["rust-toolchain", "rust-toolchain.toml"]
        .some((name) => /path|[\\/]/.test(textOf(folder, name) ?? "")),
  },
  "clang-format": {
    filetypes: words("c cpp objc objcpp cuda proto"),
    args: () => ["--assume-filename=%"],
    isSetUpIn: hasAny([".clang-format", "_clang-format"]),
  },
  shfmt: { filetypes: ["sh"], args: () => ["-filename", "%"] },
  stylua: {
    filetypes: ["lua", "luau"],
    args: () => words("--search-parent-directories --stdin-filepath % -"),
    isSetUpIn: hasAny(["stylua.toml", ".stylua.toml"]),
  },
};
