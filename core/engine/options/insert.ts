import { option } from "./option.ts";

export const insertOptions = {
  autoindent: option("buffer", true, {
    help: "A new line starts with the indent of the one before",
    aliases: ["ai"],
    vim: false,
  }),
  smarttab: option("global", true, {
    help: "In an indent, Tab and Backspace go by 'shiftwidth'",
    aliases: ["sta"],
    vim: false,
  }),
  softtabstop: option("buffer", 0, {
    help: "Columns that Tab and Backspace go by; 0 is off, and -1 means 'shiftwidth'",
    aliases: ["sts"],
    min: -1,
    max: 999,
  }),
  backspace: option("global", "indent,eol,start", {
    help: "What Backspace may delete in Insert mode",
    aliases: ["bs"],
    list: "commas",
    values: ["indent", "eol", "start", "nostop", "0", "1", "2", "3"],
  }),
  textwidth: option("buffer", 0, { help: "Wrap typed text at this width", aliases: ["tw"] }),
  formatoptions: option("buffer", "tcqj", {
    help: "How text and comments are wrapped and continued",
    aliases: ["fo"],
    list: "letters",
    vim: "tcq",
    values: [..."tcro/qwan2vblmMB1]jp"],
  }),
  comments: option("buffer", "s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-", {
    help: "What a comment line may start with",
    aliases: ["com"],
    list: "commas",
  }),
  wrapmargin: option("buffer", 0, {
    help: "With 'textwidth' 0, wrap typed text this far from the window's right edge",
    aliases: ["wm"],
  }),
  formatlistpat: option("buffer", String.raw`^\s*\d\+[\]:.)}\t ]\s*`, {
    help: "The pattern for the start of a list item, for `n` in 'formatoptions'",
    aliases: ["flp"],
  }),
  copyindent: option("buffer", false, {
    help: "A new line's indent has the tabs and spaces of the line before",
    aliases: ["ci"],
  }),
  preserveindent: option("buffer", false, {
    help: "Changing an indent keeps as much of its tabs and spaces as it can",
    aliases: ["pi"],
  }),
  cindent: option("buffer", false, { help: "Indent as Vim does for C", aliases: ["cin"] }),
  cinoptions: option("buffer", "", {
    help: "The style of 'cindent'",
    aliases: ["cino"],
    list: "commas",
  }),
  cinkeys: option("buffer", "0{,0},0),0],:,0#,!^F,o,O,e", {
    help: "The keys that make 'cindent' indent the line again",
    aliases: ["cink"],
    list: "commas",
  }),
  cinwords: option("buffer", "if,else,while,do,for,switch", {
    help: "The words after whose line 'smartindent' indents",
    aliases: ["cinw"],
    list: "commas",
  }),
  digraph: option("global", false, {
    help: "A character, Backspace and another character make a digraph",
    aliases: ["dg"],
  }),
  delcombine: option("global", false, {
    help: "Backspace and `x` take one combining mark off a character at a time",
    aliases: ["deco"],
  }),
  iminsert: option("buffer", 0, {
    help: "1: `:lmap` applies to typed text",
    aliases: ["imi"],
    max: 2,
  }),
  imsearch: option("buffer", -1, {
    help: "As 'iminsert' for a search pattern; -1 to follow that",
    aliases: ["ims"],
    min: -1,
    max: 2,
  }),
  lisp: option("buffer", false, { help: "Indent as Lisp" }),
  lispwords: option(
    "buffer",
    "defun,define,defmacro,set!,lambda,if,case,let,flet,let*,letrec,do,do*,define-syntax," +
      "let-syntax,letrec-syntax,destructuring-bind,defpackage,defparameter,defstruct,deftype," +
      "defvar,do-all-symbols,do-external-symbols,do-symbols,dolist,dotimes,ecase,etypecase," +
      "eval-when,labels,macrolet,multiple-value-bind,multiple-value-call,multiple-value-prog1," +
      "multiple-value-setq,prog1,progv,typecase,unless,unwind-protect,when," +
      "with-input-from-string,with-open-file,with-open-stream,with-output-to-string," +
      "with-package-iterator,define-condition,handler-bind,handler-case,restart-bind," +
      "restart-case,with-simple-restart,store-value,use-value,muffle-warning,abort,continue," +
      "with-slots,with-slots*,with-accessors,with-accessors*,defclass,defmethod," +
      "print-unreadable-object",
    {
      help: "The forms whose body 'lisp' indents by two columns",
      aliases: ["lw"],
      shared: true,
      list: "commas",
    },
  ),
  lispoptions: option("buffer", "", {
    help: "With expr:1, 'indentexpr' goes before 'lisp'",
    aliases: ["lop"],
    list: "commas",
    values: ["expr:0", "expr:1"],
  }),
  insertmode: option("global", false, {
    help: "Stay in Insert mode; Ctrl-L leaves it until Esc",
    aliases: ["im"],
  }),
  paste: option("global", false, {
    help: "Take typed text as it is: no indenting, wrapping, pairs, mappings or abbreviations",
  }),
  pastetoggle: option("global", "", { help: "The key that switches 'paste'", aliases: ["pt"] }),
  showmatch: option("global", false, {
    help: "After a closing bracket is typed, the cursor briefly shows on its opener",
    aliases: ["sm"],
  }),
  matchtime: option("global", 5, {
    help: "Tenths of a second for which 'showmatch' shows",
    aliases: ["mat"],
  }),
  complete: option("buffer", ".,w,b,u,t,i", {
    help:
      "Where Ctrl-N and Ctrl-P look: buffers (. w b u U), word lists (k s), includes (i d), tags (t)",
    aliases: ["cpt"],
    list: "commas",
  }),
  completeopt: option("global", "menu,preview", {
    help: "Whether completion shows a menu, and what it selects and inserts at first",
    aliases: ["cot"],
    list: "commas",
    values: [
      "menu",
      "menuone",
      "longest",
      "noinsert",
      "noselect",
      "preview",
      "popup",
      "popuphidden",
      "fuzzy",
      "nosort",
    ],
  }),
  infercase: option("buffer", false, {
    help: "With 'ignorecase', a completed word takes the case of what was typed",
    aliases: ["inf"],
  }),
  omnifunc: option("buffer", "", {
    help: "The function for Ctrl-X Ctrl-O",
    aliases: ["ofu"],
  }),
  completefunc: option("buffer", "", {
    help: "The function for Ctrl-X Ctrl-U",
    aliases: ["cfu"],
  }),
  thesaurusfunc: option("buffer", "", {
    help: "The function for Ctrl-X Ctrl-T",
    aliases: ["tsrfu"],
    shared: true,
  }),
  indentexpr: option("buffer", "", {
    help: "The expression that gives the indent of line `v:lnum`",
    aliases: ["inde"],
  }),
  indentkeys: option("buffer", "0{,0},0),0],:,0#,!^F,o,O,e", {
    help: "The keys that make 'indentexpr' indent the line again",
    aliases: ["indk"],
    list: "commas",
  }),
  formatexpr: option("buffer", "", {
    help: "The expression that formats lines for `gq` and for wrapping",
    aliases: ["fex"],
  }),
  dictionary: option("buffer", "", {
    help: "The word lists for Ctrl-X Ctrl-K",
    aliases: ["dict"],
    shared: true,
    list: "commas",
  }),
  thesaurus: option("buffer", "", {
    help: "The files for Ctrl-X Ctrl-T, with words of like meaning on each line",
    aliases: ["tsr"],
    shared: true,
    list: "commas",
  }),
  include: option("buffer", String.raw`^\s*#\s*include`, {
    help: "The pattern for a line that includes a file",
    aliases: ["inc"],
    shared: true,
  }),
  define: option("buffer", String.raw`^\s*#\s*define`, {
    help: "The pattern for a line that defines a macro",
    aliases: ["def"],
    shared: true,
  }),
  autopairs: option("buffer", true, {
    help: "Typing a bracket or quote adds its closer",

    vim: false,
  }),
};
