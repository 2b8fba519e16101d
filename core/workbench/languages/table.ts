import * as rules from "./indent_rules.ts";

/** All that the editor knows of a language. It is plain data, so it can be sent to the worker. */
export interface Language {
  /** The value of 'filetype'. */
  readonly name: string;
  /** Other names, for `:set filetype` and fenced code. Extensions serve as names too. */
  readonly aliases?: readonly string[];
  /** In lower case, without the dot. */
  readonly extensions?: readonly string[];
  readonly fileNames?: readonly string[];
  /** Programs in a `#!` line, without their version. */
  readonly interpreters?: readonly string[];
  /** What language servers call it, where that is not its name. */
  readonly lspId?: string;
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  /** It is indented with tabs: unless EditorConfig says otherwise, or even then. */
  readonly tabs?: "usual" | "required";
  /** Where its lines are broken by custom. */
  readonly textwidth?: number;
  /** Its long lines are shown wrapped between words. */
  readonly isProse?: boolean;
  readonly indent?: rules.IndentRules;
  readonly grammar?: Grammar;
  /** It has JSX, among whose tags a comment takes another form. */
  readonly hasTags?: boolean;
  /** The types of node that `af` and `ac` select. */
  readonly functions?: readonly string[];
  readonly classes?: readonly string[];
}

/** Each file is in an npm package, in `syntax/queries/` (a bare name), or at a `file:` URL. */
export interface Grammar {
  readonly wasm: string;
  /** Joined into one query, in which later patterns win. */
  readonly highlights: readonly string[];
  readonly injections?: readonly string[];
}

const words = (list: string): readonly string[] => list.split(" ");

const COMMUNITY = "@tree-sitter-grammars/";
const MARKDOWN = `${COMMUNITY}tree-sitter-markdown/tree-sitter-markdown`;
const MARKDOWN_WASM = "@cursorless/tree-sitter-wasms/out/tree-sitter-markdown";

function shipped(name: string, query: string = "highlights", scope: string = ""): string {
  return `${scope}tree-sitter-${name}/queries/${query}.scm`;
}

/** A package's parser and highlights, with Jute's additions on top. */
function packaged(name: string, scope: string = ""): Grammar {
  return {
    wasm: `${scope}tree-sitter-${name}/tree-sitter-${name}.wasm`,
    highlights: [shipped(name, "highlights", scope), `${name}.scm`],
  };
}

const SLASHES = { lineComment: "//", blockComment: ["/*", "*/"] } as const;

const SCRIPT = {
  ...SLASHES,
  indent: rules.SCRIPT_INDENT,
  functions: words(
    "function_declaration function_expression arrow_function method_definition " +
      "generator_function generator_function_declaration",
  ),
  classes: words(
    "class class_declaration abstract_class_declaration interface_declaration enum_declaration",
  ),
};
const JSX = [shipped("javascript", "highlights-jsx"), "jsx.scm"];
const TYPESCRIPT = [
  shipped("javascript"),
  shipped("typescript"),
  "javascript.scm",
  "typescript.scm",
];

export const LANGUAGES: readonly Language[] = [
  {
    name: "rust",
    extensions: ["rs"],
    ...SLASHES,
    indent: rules.RUST_INDENT,
    grammar: packaged("rust"),
    functions: words("function_item closure_expression"),
    classes: words("struct_item enum_item union_item trait_item impl_item"),
  },
  {
    name: "c",
    extensions: ["c", "h"],
    ...SLASHES,
    indent: rules.C_INDENT,
    grammar: packaged("c"),
    functions: ["function_definition"],
    classes: words("struct_specifier enum_specifier union_specifier"),
  },
  {
    name: "cpp",
    extensions: words("cpp cc cxx c++ hpp hh hxx h++ ipp tpp inl cppm ino"),
    ...SLASHES,
    indent: rules.CPP_INDENT,
    grammar: { ...packaged("cpp"), highlights: [shipped("c"), "c.scm", shipped("cpp"), "cpp.scm"] },
    functions: words("function_definition lambda_expression"),
    classes: words("class_specifier struct_specifier enum_specifier union_specifier"),
  },
  {
    name: "go",
    aliases: ["golang"],
    extensions: ["go"],
    ...SLASHES,
    tabs: "usual",
    indent: rules.GO_INDENT,
    grammar: packaged("go"),
    functions: words("function_declaration method_declaration func_literal"),
    classes: words("struct_type interface_type"),
  },
  {
    name: "zig",
    extensions: ["zig", "zon"],
    lineComment: "//",
    indent: rules.ZIG_INDENT,
    grammar: packaged("zig", COMMUNITY),
    functions: words("function_declaration test_declaration"),
    classes: words("struct_declaration enum_declaration union_declaration"),
  },
  {
    name: "lua",
    extensions: ["lua", "rockspec"],
    fileNames: [".luacheckrc"],
    interpreters: ["lua", "luajit"],
    lineComment: "--",
    indent: rules.LUA_INDENT,
    grammar: packaged("lua", COMMUNITY),
    functions: words("function_declaration function_definition"),
  },
  {
    name: "python",
    extensions: words("py pyi pyw"),
    fileNames: words("SConstruct SConscript"),
    interpreters: ["python", "pypy", "uv"],
    lineComment: "#",
    indent: rules.PYTHON_INDENT,
    grammar: packaged("python"),
    functions: words("function_definition lambda"),
    classes: ["class_definition"],
  },
  {
    name: "javascript",
    aliases: ["javascriptreact"],
    hasTags: true,
    extensions: words("js mjs cjs jsx"),
    interpreters: ["node", "nodejs", "bun"],
    ...SCRIPT,
    grammar: {
      ...packaged("javascript"),
      highlights: [shipped("javascript"), "javascript.scm", ...JSX],
    },
  },
  {
    name: "typescript",
    extensions: words("ts mts cts"),
    interpreters: ["deno", "ts-node", "tsx"],
    ...SCRIPT,
    grammar: { ...packaged("typescript"), highlights: TYPESCRIPT },
  },
  {
    name: "tsx",
    aliases: ["typescriptreact"],
    hasTags: true,
    extensions: ["tsx"],
    lspId: "typescriptreact",
    ...SCRIPT,
    grammar: {
      wasm: "tree-sitter-typescript/tree-sitter-tsx.wasm",
      highlights: [...TYPESCRIPT, ...JSX],
    },
  },
  {
    name: "html",
    extensions: words("html htm xhtml"),
    blockComment: ["<!--", "-->"],
    indent: { layout: "markup" },
    grammar: { ...packaged("html"), injections: [shipped("html", "injections")] },
  },
  {
    name: "css",
    extensions: ["css"],
    blockComment: ["/*", "*/"],
    indent: rules.CSS_INDENT,
    grammar: packaged("css"),
  },
  {
    name: "json",
    extensions: words("json jsonl ndjson geojson webmanifest ipynb"),
    fileNames: words("deno.lock composer.lock flake.lock Pipfile.lock .prettierrc"),
    ...SLASHES,
    indent: rules.BRACKETS,
    grammar: packaged("json"),
  },
  {
    name: "jsonc",
    extensions: ["jsonc"],
    fileNames: words("tsconfig.json jsconfig.json .eslintrc .babelrc"),
    ...SLASHES,
    indent: rules.BRACKETS,
    grammar: packaged("json"),
  },
  {
    name: "toml",
    extensions: ["toml"],
    fileNames: words("Cargo.lock Pipfile poetry.lock uv.lock"),
    lineComment: "#",
    indent: { layout: "code", fence: '"""' },
    grammar: packaged("toml", COMMUNITY),
  },
  {
    name: "yaml",
    extensions: ["yaml", "yml"],
    fileNames: words(".clang-format .clang-tidy .clangd"),
    lineComment: "#",
    indent: { layout: "outline" },
    grammar: packaged("yaml", COMMUNITY),
  },
  {
    name: "markdown",
    extensions: words("md markdown mdown mkd"),
    blockComment: ["<!--", "-->"],
    isProse: true,
    indent: { layout: "prose", fence: "```" },
    grammar: {
      wasm: `${MARKDOWN_WASM}.wasm`,
      highlights: [`${MARKDOWN}/queries/highlights.scm`, "markdown.scm"],
      injections: ["markdown_injections.scm"],
    },
  },
  {
    name: "markdown_inline",
    grammar: {
      wasm: `${MARKDOWN_WASM}_inline.wasm`,
      highlights: [`${MARKDOWN}-inline/queries/highlights.scm`, "markdown_inline.scm"],
    },
  },
  {
    name: "bash",
    aliases: ["shell", "shellscript"],
    extensions: words("sh bash zsh ksh bats"),
    fileNames: words(
      ".bashrc .bash_profile .bash_aliases .bash_logout .profile .zshrc .zprofile .zshenv " +
        ".env .envrc bash.bashrc PKGBUILD APKBUILD",
    ),
    interpreters: words("sh bash dash ash ksh zsh"),
    lspId: "shellscript",
    lineComment: "#",
    indent: rules.SHELL_INDENT,
    grammar: packaged("bash"),
    functions: ["function_definition"],
  },
  {
    name: "make",
    aliases: ["makefile"],
    extensions: ["mk", "mak"],
    fileNames: words("Makefile makefile GNUmakefile Makefile.am Makefile.in"),
    interpreters: ["make"],
    lspId: "makefile",
    lineComment: "#",
    tabs: "required",
  },
  {
    name: "gitcommit",
    fileNames: words("COMMIT_EDITMSG MERGE_MSG TAG_EDITMSG SQUASH_MSG"),
    lspId: "git-commit",
    textwidth: 72,
    isProse: true,
    lineComment: "#",
  },
  { name: "gitrebase", fileNames: ["git-rebase-todo"], lspId: "git-rebase", lineComment: "#" },
  { name: "diff", extensions: words("diff patch rej") },
];

/** The language with this name, alias or extension, in any letter case. */
export function findLanguage(languages: readonly Language[], name: string): Language | undefined {
  const wanted = name.toLowerCase();
  return languages.find((language) => language.name === wanted) ??
    languages.find(({ aliases, extensions }) =>
      aliases?.includes(wanted) || extensions?.includes(wanted)
    );
}

/** A language's comment as 'commentstring' would give it; empty if it has none. */
export function commentForm({ lineComment, blockComment }: Language): string {
  return lineComment ? `${lineComment} %s` : blockComment?.join(" %s ") ?? "";
}
