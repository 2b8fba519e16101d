/** Small grammars for programming languages whose usual grammar has no licence that suits. */
import type { Lexicon } from "../entry.ts";

export const CALL = /\b([a-zA-Z_]\w*)(?=\()/;
const CHARACTER = /'(?:[^'\\]|\\.)'/;
export const CAPITALISED = /\b[A-Z]\w*/;
export const BOTH_QUOTES = `"'`;

export const ABAP: Lexicon = {
  keywords:
    "report data types type class endclass method endmethod if elseif else endif loop at into endloop do enddo while endwhile case when endcase select from where endselect write call function form endform try catch endtry",
  ignoreCase: true,
  quotes: "'`",
  patterns: { comment: /^\*.*/ },
};

export const ADA: Lexicon = {
  keywords:
    "abort abs abstract accept access aliased all and array at begin body case constant declare delay delta digits do else elsif end entry exception exit for function generic goto if in interface is limited loop mod new not null of or others out overriding package pragma private procedure protected raise range record rem renames return reverse select separate subtype tagged task terminate then type until use when while with xor",
  types: "Integer Natural Positive Float Boolean Character String Duration",
  ignoreCase: true,
  patterns: { character: CHARACTER },
};

export const APPLESCRIPT: Lexicon = {
  keywords:
    "tell end set to of if then else repeat with while until on return try error property script in is not and or my the as",
};

export const COMMANDS: Lexicon = {
  patterns: { keyword: /^\s*([\w-]+)/, "variable.builtin": /\$\w+/ },
};

export const DEVICE_TREE: Lexicon = {
  patterns: {
    "keyword.directive": /^\s*#(?:include|define|ifn?def|if|else|endif)\b|\/[a-z0-9-]+\//,
    label: /&\w+|\w+(?=:)/,
    type: /([\w,@-]+)\s*(?=\{)/,
    "property.key": /([#\w,-]+)\s*(?==)/,
  },
};

export const FORTH: Lexicon = {
  keywords:
    "if else then do loop begin until while repeat variable constant create dup drop swap over rot",
  ignoreCase: true,
  quotes: "",
  patterns: { comment: /\( [^)]*\)/, function: /^: +\S+/, string: /[.sc]" [^"]*"/ },
};

export const GLSL: Lexicon = {
  keywords:
    "attribute const uniform varying buffer shared layout centroid flat smooth in out inout break continue do for while switch case default if else discard return struct precision highp mediump lowp true false",
  types: "void bool int uint float double",
  patterns: {
    "keyword.directive": /^\s*#\s*\w+/,
    type: /\b(?:[biud]?vec[234]|d?mat[234](?:x[234])?|[iu]?(?:sampler|image)\w+)\b/,
    "variable.builtin": /\bgl_\w+/,
    function: CALL,
  },
};

export const GNUPLOT: Lexicon = {
  keywords:
    "set unset plot splot replot fit using with title load print pause reset if else do for",
  quotes: BOTH_QUOTES,
};

export const GO_MODULE: Lexicon = {
  patterns: {
    keyword: /^(?:module|go|toolchain|require|replace|exclude|retract|use|tool|godebug)(?=\s)/,
    number: /(?<=\s)v?\d+\.\d\S*/,
    operator: /=>/,
    string: /h1:\S+/,
  },
};

export const HARE: Lexicon = {
  keywords:
    "use export fn let const def type struct union enum if else for switch match case return yield defer break continue as is static true false null",
  types: "void bool int uint size str rune u8 u16 u32 u64 i8 i16 i32 i64 f32 f64",
  quotes: '"`',
  patterns: { character: CHARACTER, function: CALL },
};

export const JANET: Lexicon = {
  keywords:
    "def defn defmacro var set fn do if when unless cond case let loop each for while import use true false nil",
  patterns: { "string.special.symbol": /:[\w-]+/ },
};

export const JQ: Lexicon = {
  keywords:
    "def if then elif else end as reduce foreach try catch import include and or not true false null",
  patterns: { "property.key": /\.\w+/, "variable.builtin": /\$\w+/, function: CALL },
};

export const LINKER: Lexicon = {
  patterns: { keyword: /\b[A-Z][A-Z_]+\b/, label: /\.[a-z][\w.]*/ },
};

export const LLVM: Lexicon = {
  keywords:
    "define declare global constant private internal external type target attributes align to nsw nuw inbounds ret br switch call invoke unreachable store",
  types: "void ptr label half float double metadata",
  patterns: {
    type: /\bi\d+\b/,
    function: /@[\w.$]+/,
    "variable.builtin": /%[\w.$]+/,
    label: /^[\w.]+:/,
    keyword: /(?<== )[a-z]+/,
  },
};

export const M4: Lexicon = {
  keywords: "define undefine ifdef ifelse include divert changequote",
  patterns: {
    "function.macro": /\b(?:A[CMSX]|LT|PKG|m4)_\w+/,
    "variable.builtin": /\$\w+/,
    comment: /(?:^|\s)#.*/,
  },
};

export const MATLAB: Lexicon = {
  keywords:
    "function end if elseif else for parfor while switch case otherwise try catch return break continue global persistent classdef properties methods events arguments true false",
  patterns: { string: /(?<![\w)\]}.'])'[^']*'/, function: CALL },
};

export const MOONSCRIPT: Lexicon = {
  keywords:
    "class extends if then elseif else unless for in while switch when with do return import from export local and or not true false nil",
  quotes: BOTH_QUOTES,
  patterns: { "variable.builtin": /@\w*/, operator: /[-=]>/ },
};

export const NIM: Lexicon = {
  keywords:
    "addr and as asm bind block break case cast concept const continue converter defer discard distinct div do elif else enum except export finally for from func if import in include is isnot iterator let macro method mixin mod nil not notin object of or out proc ptr raise ref return shl shr static template try tuple type using var when while xor yield true false",
  types:
    "int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 float float32 float64 bool char string seq array set void auto",
  patterns: {
    character: CHARACTER,
    attribute: /\{\..*?\.?\}/,
    type: CAPITALISED,
    function: /\b([a-z]\w*)(?=\*?\()/,
  },
};

export const PONY: Lexicon = {
  keywords:
    "actor class primitive trait interface type use new fun be let var if then elseif else end for in while do match try recover consume return iso val ref box tag trn true false",
  patterns: { type: CAPITALISED, function: CALL },
};

export const RESCRIPT: Lexicon = {
  keywords:
    "let rec and type module open include external switch if else for in to downto while try catch exception mutable a(?:sync|wait) as when fun true false",
  quotes: '"`',
  patterns: { attribute: /@[\w.]+/, type: CAPITALISED, function: CALL },
};

export const ROBOT: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^\*.*/,
    "variable.builtin": /[$@&%]\{[^}]*\}/,
    keyword: /\[\w+\]|\b(?:FOR|IN|IF|ELSE|END|WHILE|RETURN)\b/,
    function: /^\w\S*(?: \S+)*/,
  },
};

export const SAS: Lexicon = {
  keywords:
    "data proc run quit set merge by if then else do end where keep drop output libname input format var class select from create table as",
  ignoreCase: true,
  quotes: BOTH_QUOTES,
  patterns: { comment: /^\s*\*.*/, "function.macro": /[%&]\w+/, function: CALL },
};

export const SED: Lexicon = {
  quotes: "",
  patterns: {
    keyword: /\b[sy](?=\/)|[dpqnNhHgGx](?=\s*(?:$|[;}]))/,
    "string.regexp": /\/(?:[^/\\]|\\.)*(?=\/)/,
    label: /^:\w+/,
  },
};

export const SMALI: Lexicon = {
  patterns: {
    "keyword.directive": /^\s*\.(?:end )?\w+/,
    keyword: /^\s+([a-z][\w/-]+)/,
    type: /L[\w/$]+;/,
    label: /:\w+/,
  },
};

export const SML: Lexicon = {
  keywords:
    "and andalso as case datatype else end exception fn fun functor handle if in let local of open orelse raise rec sig signature struct structure then type val where",
  patterns: { type: CAPITALISED },
};

export const TABLEGEN: Lexicon = {
  keywords: "class def defm defvar multiclass let in foreach if then else include",
  types: "bit bits int string list dag code",
};

export const TCL: Lexicon = {
  keywords:
    "proc set unset if elseif else for foreach while switch return break continue catch try expr puts global variable namespace package source list lindex lappend llength dict array string incr upvar eval",
  patterns: { "variable.builtin": /\$(?:\{[^}]*\}|[\w:]+)/ },
};

export const TLA: Lexicon = {
  patterns: { keyword: /\b[A-Z]{2,}\b/, function: /^\w+/, operator: /==|\/\\|\\\/|\\\w+/ },
};
