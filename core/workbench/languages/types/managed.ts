/** Languages of virtual machines, functional languages, and those of contracts and proofs. */
import type { Language } from "../entry.ts";
import * as rules from "../indent_rules.ts";
import * as blocks from "../keyword_rules.ts";
import {
  aliases,
  block,
  BRACKETS,
  CURLY,
  DASHES,
  extensions,
  files,
  HASH,
  imports,
  indent,
  line,
  LOOSE,
  nodes,
  packaged,
  PERCENT,
  prebuilt,
  shipped,
  SLASHES,
  textmate,
  type,
} from "./parts.ts";
import * as own from "./code_lexicons.ts";

const LISP = { ...line(";;"), ...LOOSE, shiftwidth: 2 };
const HASKELL_LIKE = { ...DASHES, ...block("{-", "-}"), indent: rules.HASKELL_INDENT };
const ML = { ...block("(*", "*)"), indent: blocks.ML_INDENT };
const BASIC = { ...textmate("vb"), ...line("'"), indent: blocks.BASIC_INDENT };

export const MANAGED: readonly Language[] = [
  type("java", "Java", CURLY, imports(".java", "."), {
    grammar: packaged("java"),
    ...nodes(
      "method_declaration constructor_declaration compact_constructor_declaration lambda_expression",
      "class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration",
    ),
  }),
  type("cs", "C#", aliases("csharp c#"), extensions("cs"), SLASHES, indent(rules.CSHARP_INDENT), {
    lspId: "csharp",
    grammar: { ...packaged("c-sharp"), wasm: "tree-sitter-c-sharp/tree-sitter-c_sharp.wasm" },
    ...nodes(
      "method_declaration constructor_declaration destructor_declaration operator_declaration local_function_statement lambda_expression",
      "class_declaration struct_declaration interface_declaration enum_declaration record_declaration",
    ),
    symbols: ["property_declaration"],
  }),
  type("kotlin", "Kotlin", SLASHES, indent(rules.KOTLIN_INDENT), imports(".kt", "."), {
    grammar: { wasm: prebuilt("kotlin"), highlights: ["kotlin.scm"] },
    ...nodes(
      "function_declaration anonymous_function secondary_constructor lambda_literal",
      "class_declaration object_declaration companion_object",
    ),
  }),
  type(
    "scala",
    "Scala",
    extensions("scala sc mill"),
    SLASHES,
    indent(rules.SCALA_INDENT),
    imports(".scala", "."),
    {
      grammar: packaged("scala"),
      ...nodes(
        "function_definition lambda_expression",
        "class_definition object_definition trait_definition enum_definition",
      ),
    },
  ),
  type("dart", "Dart", SLASHES, indent(rules.DART_INDENT), imports(".dart"), {
    grammar: {
      wasm: prebuilt("dart"),
      highlights: ["dart.scm"],
      definitions: ["dart_definitions.scm"],
    },
    ...nodes(
      "function_expression",
      "class_definition enum_declaration mixin_declaration extension_declaration",
    ),
  }),
  type("elixir", "Elixir", HASH, indent(blocks.ELIXIR_INDENT), imports(".ex .exs"), {
    grammar: { ...packaged("elixir"), definitions: ["elixir_definitions.scm"] },
    sections: /^\s*def(?:p|macrop?|module|impl|protocol)?\s/,
    methods: /^\s*def(?:p|macrop?)?\s/,
  }),
  type("haskell", "Haskell", HASKELL_LIKE, imports(".hs .lhs", "."), {
    grammar: {
      ...packaged("haskell"),
      highlights: [shipped("haskell"), "haskell.scm"],
      definitions: ["haskell_definitions.scm"],
    },
  }),
  type("groovy", "Groovy, Gradle", textmate("groovy"), SLASHES, indent(rules.KOTLIN_INDENT), {
    otherPaths: /\/Jenkinsfile[^/]*$/,
  }),
  type("apex", "Apex", textmate("java"), CURLY, extensions("trigger")),
  type("aidl", "AIDL", textmate("java"), CURLY),
  type("processing", "Processing", textmate("java"), CURLY),
  type("haxe", "Haxe", textmate("haxe"), CURLY),
  type("hxml", "HXML", textmate("hxml"), HASH),
  type("actionscript", "ActionScript", textmate("actionscript-3"), CURLY, extensions("as")),
  type("ballerina", "Ballerina", textmate("ballerina"), line("//"), BRACKETS),
  type("vb", "Visual Basic .NET, VBScript, VBA", BASIC, extensions("vb")),
  type("basic", "BASIC, FreeBASIC", BASIC, extensions("bas")),
  type("st", "Smalltalk", textmate("smalltalk"), block('"', '"'), LOOSE, extensions("st")),
  type("abap", "ABAP", textmate(own.ABAP), line('"')),
  type(
    "erlang",
    "Erlang",
    textmate("erlang"),
    PERCENT,
    indent(blocks.ERLANG_INDENT),
    imports(".erl .hrl"),
  ),
  type("gleam", "Gleam", textmate("gleam"), line("//"), indent(rules.BINDINGS), imports(".gleam")),
  type("fsharp", "F#", textmate("fsharp"), ML, line("//"), extensions("fs"), aliases("f#")),
  type(
    "ocaml",
    "OCaml",
    files(".ocamlinit"),
    textmate("ocaml"),
    ML,
    extensions("ml"),
    imports(".ml .mli"),
  ),
  type("sml", "Standard ML", textmate(own.SML), ML, extensions("sml")),
  type(
    "rescript",
    "ReScript, Reason",
    textmate(own.RESCRIPT),
    SLASHES,
    LOOSE,
    extensions("res re"),
  ),
  type("elm", "Elm", textmate("elm"), HASKELL_LIKE, imports(".elm", ".")),
  type("purescript", "PureScript", textmate("haskell"), HASKELL_LIKE),
  type("idris2", "Idris", textmate("haskell"), HASKELL_LIKE),
  type("agda", "Agda", textmate("haskell"), HASKELL_LIKE),
  type("dhall", "Dhall", textmate("haskell"), HASKELL_LIKE),
  type("lean", "Lean 4", textmate("lean"), HASKELL_LIKE, block("/-", "-/")),
  type("coq", "Rocq Prover", textmate("coq"), block("(*", "*)"), LOOSE),
  type("tla", "TLA", textmate(own.TLA), line("\\*"), block("(*", "*)"), LOOSE),
  type("pony", "Pony", textmate(own.PONY), SLASHES, LOOSE),
  type("smali", "Smali", textmate(own.SMALI), HASH),
  type("prolog", "Prolog", textmate("prolog"), PERCENT, block("/*", "*/"), LOOSE),
  type("clojure", "Clojure, edn", textmate("clojure"), LISP, imports(".clj .cljs .cljc", ".")),
  type(
    "lisp",
    "Common Lisp",
    files(".sbclrc"),
    textmate("common-lisp"),
    LISP,
    extensions("lisp lsp cl"),
  ),
  type("elisp", "Emacs Lisp", textmate("emacs-lisp"), LISP),
  type("scheme", "Scheme", textmate("scheme"), LISP, extensions("scm ss")),
  type("racket", "Racket", textmate("scheme"), LISP),
  type("fennel", "Fennel", extensions("fnl fnlm"), textmate("fennel"), LISP),
  type("hy", "Hy", textmate("hy"), LISP),
  type("janet", "Janet", textmate(own.JANET), LISP, HASH),
  type("dune", "Dune", textmate("scheme"), LISP, files("dune dune-workspace")),
  type("solidity", "Solidity", textmate("solidity"), CURLY, extensions("sol")),
  type("vyper", "Vyper", textmate("vyper"), HASH, indent(rules.PYTHON_INDENT)),
  type("move", "Move", textmate("move"), SLASHES, BRACKETS),
  type("cairo", "Cairo", textmate("cairo"), line("//"), BRACKETS),
  type("cadence", "Cadence", textmate("cadence"), SLASHES, BRACKETS),
  type("clarity", "Clarity", textmate("clarity"), LISP),
];
