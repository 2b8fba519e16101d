/** The servers of the most used languages. `--health` names these even when they are missing. */
import type { ServerDefinition } from "../definitions.ts";
import { server, TRUST, words } from "./entry.ts";

const SCRIPTS = "javascript javascriptreact typescript typescriptreact";
const PYTHON = "pyrightconfig.json pyproject.toml setup.py requirements.txt";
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

export const COMMON_SERVERS: Readonly<Record<string, ServerDefinition>> = {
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
};
