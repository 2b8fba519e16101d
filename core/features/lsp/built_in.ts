/** The servers that are used without being configured, in order of preference. */
import type { ServerDefinition } from "./definitions.ts";

type Details = Omit<ServerDefinition, "command" | "filetypes" | "roots">;

const words = (list: string): string[] => list.split(" ").filter(Boolean);

function server(
  command: string,
  filetypes: string,
  roots = "",
  details: Details = {},
): ServerDefinition {
  return { command: words(command), filetypes: words(filetypes), roots: words(roots), ...details };
}

/** For a server that runs a project's build scripts, plugins or settings that are programs. */
const TRUST = { needsTrust: true };

const SCRIPTS = "javascript javascriptreact typescript typescriptreact";
const PYTHON = "pyrightconfig.json pyproject.toml setup.py requirements.txt";
const GRADLE = "settings.gradle settings.gradle.kts pom.xml build.gradle build.gradle.kts";
const ESLINT = [
  ...words("js mjs cjs ts mts cts").map((end) => `eslint.config.${end}`),
  ...["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((end) => `.eslintrc${end}`),
].join(" ");

const FORMATS = { initializationOptions: { provideFormatter: true } };
const VALIDATES = { validate: true, lint: {} };

/** Without a schema that allows it, the server warns of a last comma even in JSON with comments. */
const LENIENT_JSON = {
  fileMatch: words(
    "*.jsonc tsconfig*.json jsconfig*.json .vscode/*.json Code/User/*.json *devcontainer.json " +
      "*.code-snippets *.code-workspace *.sublime-* *.hujson .babelrc .swcrc",
  ),
  schema: { allowTrailingCommas: true },
};

const DENO_HINTS = {
  inlayHints: { parameterNames: { enabled: "literals" }, variableTypes: { enabled: true } },
};

/** It has no defaults of its own, and fails on a setting that is missing. */
const ESLINT_SETTINGS = {
  validate: "on",
  run: "onType",
  quiet: false,
  format: false,
  onIgnoredFiles: "off",
  useESLintClass: false,
  nodePath: null,
  options: {},
  experimental: { useFlatConfig: false },
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  workingDirectory: { mode: "auto" },
  codeActionOnSave: { enable: true, mode: "all" },
  codeAction: {
    disableRuleComment: { enable: true, location: "separateLine" },
    showDocumentation: { enable: true },
  },
};

export const BUILT_IN_SERVERS: Readonly<Record<string, ServerDefinition>> = {
  "rust-analyzer": server("rust-analyzer", "rust", "Cargo.lock Cargo.toml", TRUST),
  clangd: server(
    "clangd",
    "c cpp objc objcpp cuda",
    "compile_commands.json compile_flags.txt .clangd",
  ),
  gopls: server("gopls", "go gomod gowork", "go.work go.mod", {
    settings: {
      gopls: { semanticTokens: true, hints: { parameterNames: true, assignVariableTypes: true } },
    },
    initializationOptions: { semanticTokens: true },
  }),
  zls: server("zls", "zig", "build.zig", TRUST),
  pyright: server("pyright-langserver --stdio", "python", PYTHON),
  pylsp: server("pylsp", "python", PYTHON, { ...TRUST, unless: ["pyright"] }),
  deno: server("deno lsp", SCRIPTS, "deno.json deno.jsonc", {
    needsRoot: true,
    needsTrust: "plugins",
    settings: { deno: { enable: true }, javascript: DENO_HINTS, typescript: DENO_HINTS },
  }),
  "typescript-language-server": server(
    "typescript-language-server --stdio",
    SCRIPTS,
    "tsconfig.json jsconfig.json package.json",
    {
      ...TRUST,
      unless: ["deno"],
      initializationOptions: {
        disableAutomaticTypingAcquisition: true,
        preferences: {
          includeInlayParameterNameHints: "literals",
          includeInlayVariableTypeHints: true,
        },
      },
    },
  ),
  vue: server("vue-language-server --stdio", "vue", "package.json", TRUST),
  svelte: server("svelteserver --stdio", "svelte", "package.json", TRUST),
  astro: server("astro-ls --stdio", "astro", "package.json", {
    ...TRUST,
    initializationOptions: { typescript: { tsdk: "node_modules/typescript/lib" } },
  }),
  eslint: server("vscode-eslint-language-server --stdio", `${SCRIPTS} vue svelte astro`, ESLINT, {
    ...TRUST,
    needsRoot: true,
    settings: ESLINT_SETTINGS,
  }),
  "lua-language-server": server("lua-language-server", "lua", ".luarc.json .luarc.jsonc", {
    ...TRUST,
    settings: { Lua: { telemetry: { enable: false } } },
  }),

  json: server("vscode-json-language-server --stdio", "json jsonc", "", {
    ...FORMATS,
    settings: { json: { validate: { enable: true }, schemas: [LENIENT_JSON] } },
  }),
  html: server("vscode-html-language-server --stdio", "html", "", {
    ...FORMATS,
    settings: { html: {}, css: VALIDATES, javascript: {}, "js/ts": {} },
  }),
  css: server("vscode-css-language-server --stdio", "css scss less", "", {
    ...FORMATS,
    settings: { css: VALIDATES, scss: VALIDATES, less: VALIDATES },
  }),
  yaml: server("yaml-language-server --stdio", "yaml", "", {
    settings: {
      yaml: {
        format: { enable: true },
        schemaStore: { enable: false },
        kubernetesCRDStore: { enable: false },
      },
      redhat: { telemetry: { enabled: false } },
    },
  }),
  taplo: server("taplo lsp stdio", "toml"),
  lemminx: server("lemminx", "xml xsd xslt svg", "", {
    settings: {
      xml: { downloadExternalResources: { enabled: false }, telemetry: { enabled: false } },
    },
  }),
  bash: server("bash-language-server start", "sh"),
  "fish-lsp": server("fish-lsp start", "fish", "", TRUST),
  "vim-language-server": server("vim-language-server --stdio", "vim"),

  jdtls: server("jdtls", "java", GRADLE, TRUST),
  "kotlin-lsp": server("kotlin-lsp --stdio", "kotlin", GRADLE, TRUST),
  "kotlin-language-server": server("kotlin-language-server", "kotlin", GRADLE, {
    ...TRUST,
    unless: ["kotlin-lsp"],
  }),
  metals: server("metals", "scala sbt", "build.sbt build.mill build.sc", TRUST),
  "clojure-lsp": server("clojure-lsp", "clojure", "deps.edn project.clj bb.edn", TRUST),
  "csharp-ls": server("csharp-ls", "cs", "*.sln *.slnx *.csproj", TRUST),
  omnisharp: server("OmniSharp --languageserver", "cs", "*.sln *.csproj", {
    ...TRUST,
    unless: ["csharp-ls"],
  }),
  fsautocomplete: server("fsautocomplete", "fsharp", "*.sln *.fsproj", {
    ...TRUST,
    initializationOptions: { AutomaticWorkspaceInit: true },
  }),
  "ruby-lsp": server("ruby-lsp", "ruby eruby", "Gemfile", TRUST),
  solargraph: server("solargraph stdio", "ruby", "Gemfile", { ...TRUST, unless: ["ruby-lsp"] }),
  intelephense: server("intelephense --stdio", "php", "composer.json", {
    settings: { intelephense: { telemetry: { enabled: false } } },
  }),
  phpactor: server("phpactor language-server", "php", "composer.json", {
    ...TRUST,
    unless: ["intelephense"],
  }),
  perlnavigator: server("perlnavigator --stdio", "perl", "cpanfile Makefile.PL", TRUST),
  "sourcekit-lsp": server("sourcekit-lsp", "swift", "Package.swift", TRUST),
  dart: server("dart language-server --protocol=lsp", "dart", "pubspec.yaml", TRUST),
  "elixir-ls": server("elixir-ls", "elixir eelixir heex", "mix.exs", TRUST),
  elp: server("elp server", "erlang", "rebar.config", TRUST),
  gleam: server("gleam lsp", "gleam", "gleam.toml", TRUST),
  "haskell-language-server": server(
    "haskell-language-server-wrapper --lsp",
    "haskell lhaskell",
    "hie.yaml cabal.project stack.yaml *.cabal",
    TRUST,
  ),
  ocamllsp: server("ocamllsp", "ocaml", "dune-project", TRUST),
  elm: server("elm-language-server", "elm", "elm.json", TRUST),
  "serve-d": server("serve-d", "d", "dub.json dub.sdl", TRUST),
  nimlangserver: server("nimlangserver", "nim", "*.nimble", TRUST),
  crystalline: server("crystalline", "crystal", "shard.yml", TRUST),
  ols: server("ols", "odin", "ols.json", TRUST),
  fortls: server("fortls --disable_autoupdate", "fortran", ".fortls"),
  ada: server("ada_language_server", "ada", "alire.toml *.gpr", TRUST),
  r: server("R --no-echo -e languageserver::run()", "r", "DESCRIPTION", TRUST),
  julia: {
    ...server("", "julia", "Project.toml", TRUST),
    command: ["julia", "--startup-file=no", "-e", "using LanguageServer; runserver()"],
  },
  racket: server("racket --lib racket-langserver", "racket", "info.rkt", TRUST),
  purescript: server(
    "purescript-language-server --stdio",
    "purescript",
    "spago.yaml spago.dhall",
    TRUST,
  ),
  rescript: server("rescript-language-server --stdio", "rescript", "rescript.json", TRUST),
  millet: server("millet-ls", "sml", "millet.toml", TRUST),
  lean: server("lake serve", "lean", "lakefile.toml lakefile.lean", { ...TRUST, needsRoot: true }),
  "coq-lsp": server("coq-lsp", "coq", "_CoqProject", TRUST),
  "idris2-lsp": server("idris2-lsp", "idris2", "*.ipkg", TRUST),
  "v-analyzer": server("v-analyzer", "v", "v.mod", TRUST),
  vala: server("vala-language-server", "vala genie", "meson.build", TRUST),
  mojo: server("mojo-lsp-server", "mojo", "pixi.toml", TRUST),
  pasls: server("pasls", "pascal", "*.lpi", TRUST),
  "luau-lsp": server("luau-lsp lsp", "luau", ".luaurc", TRUST),
  teal: server("teal-language-server", "teal", "tlconfig.lua", TRUST),
  "fennel-ls": server("fennel-ls", "fennel", "flsproject.fnl", TRUST),
  nu: server("nu --lsp", "nu", "", TRUST),
  awk: server("awk-language-server", "awk", "", TRUST),
  "jq-lsp": server("jq-lsp", "jq", "", TRUST),
  solidity: server(
    "nomicfoundation-solidity-language-server --stdio",
    "solidity",
    "foundry.toml package.json",
    TRUST,
  ),
  templ: server("templ lsp", "templ", "go.mod", TRUST),

  "asm-lsp": server("asm-lsp", "asm nasm", ".asm-lsp.toml", TRUST),
  verible: server("verible-verilog-ls", "verilog systemverilog", "verible.filelist", TRUST),
  "vhdl-ls": server("vhdl_ls", "vhdl", "vhdl_ls.toml", TRUST),
  "glsl-analyzer": server("glsl_analyzer", "glsl", "", TRUST),
  "wgsl-analyzer": server("wgsl-analyzer", "wgsl", "", TRUST),
  openscad: server("openscad-lsp --stdio", "openscad", "", TRUST),

  nixd: server("nixd", "nix", "flake.nix", TRUST),
  nil: server("nil", "nix", "flake.nix", { ...TRUST, unless: ["nixd"] }),
  "terraform-ls": server("terraform-ls serve", "terraform terraform-vars", ".terraform", TRUST),
  dockerfile: server("docker-langserver --stdio", "dockerfile"),
  cmake: server("cmake-language-server", "cmake", "CMakePresets.json", TRUST),
  mesonlsp: server("mesonlsp --lsp", "meson", "", TRUST),
  starpls: server("starpls", "bzl", "MODULE.bazel WORKSPACE", TRUST),
  "just-lsp": server("just-lsp", "just", "", TRUST),
  puppet: server("puppet-languageserver --stdio", "puppet", "metadata.json", TRUST),
  nginx: server("nginx-language-server", "nginx", "", TRUST),
  jsonnet: server("jsonnet-language-server", "jsonnet", "jsonnetfile.json", TRUST),
  cue: server("cue lsp", "cue", "cue.mod", TRUST),
  dhall: server("dhall-lsp-server", "dhall", "", TRUST),
  "pkl-lsp": server("pkl-lsp", "pkl", "PklProject", TRUST),
  regal: server("regal language-server", "rego", ".regal", TRUST),
  typespec: server("tsp-server --stdio", "typespec", "tspconfig.yaml", TRUST),
  sqls: server("sqls", "sql mysql"),
  graphql: server("graphql-lsp server -m stream", "graphql", "package.json", TRUST),
  buf: server("buf lsp serve", "proto", "buf.yaml", TRUST),
  prisma: server("prisma-language-server --stdio", "prisma", "package.json", TRUST),
  marksman: server("marksman server", "markdown", ".marksman.toml"),
  texlab: server("texlab", "tex plaintex bib", ".latexmkrc", TRUST),
  tinymist: server("tinymist", "typst", "typst.toml", TRUST),
};
