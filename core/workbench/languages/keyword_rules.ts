/** The rules of languages whose blocks are made of keywords. */
import {
  ASSIGNING,
  type Block,
  CURLY,
  HTML_INDENT,
  type IndentRules,
  LOOSE,
  words,
} from "./indent_rules.ts";

const { raw } = String;

/** Not a method, symbol, variable or key that is spelt the same. */
const word = (list: string): string => raw`(?<![\w.:@$])(?:${list})(?![\w?!]|:[^:=])`;
const after = (before: string, list: string): string =>
  raw`(?=${list})(?<=(?:${before})[ \t]*)(?:${list})(?![\w?!]|:[^:=])`;
const first = (list: string): string => after("^", list);
const command = (list: string): string => after(raw`^|[;&|({!)]|\b(?:then|do|else) `, list);

/** Each opener has its own closer, as `while` has `endwhile`. */
const named = (list: string): Block[] =>
  words(list).map((name) => [first(name), undefined, word(`end${name}`)]);

export const LUA_INDENT: IndentRules = {
  layout: "code",
  words: {
    function: { opens: "end" },
    then: { opens: "end" },
    do: { opens: "end" },
    else: { closes: "end", opens: "end" },
    elseif: { closes: "end" },
    end: { closes: "end" },
    repeat: { opens: "until" },
    until: { closes: "until" },
  },
  blocks: [
    [word("do|function|if"), word("else|elseif"), word("end")],
    [word("repeat"), undefined, word("until")],
  ],
  trailing: words("= .. + - and or if elseif"),
  leading: words(".. + and or : ."),
};

export const SHELL_INDENT: IndentRules = {
  layout: "code",
  shell: true,
  blocks: [
    [command("if"), command("elif|else"), command("fi")],
    [command("for|while|until|select"), undefined, command("done")],
    [command("case"), undefined, command("esac")],
  ],
  words: {
    then: { opens: "fi" },
    else: { closes: "fi", opens: "fi" },
    elif: { closes: "fi" },
    fi: { closes: "fi" },
    do: { opens: "done" },
    done: { closes: "done" },
    case: { opens: "esac" },
    esac: { closes: "esac" },
  },
  trailing: words("\\ | && ||"),
};

export const RUBY_INDENT: IndentRules = {
  layout: "code",
  blocks: [[
    [
      after(raw`^|[;=(,]|<<|&&|\|\|`, "if|unless|while|until|for"),
      word("case|begin"),
      after("^|;|abstract ", "class|module") + raw`(?= +[A-Z<])`,
      // A method with `=` for its body has no `end`.
      word("def") + raw`(?! +[\w.?!]+(?:\(.*\) *| +)= )`,
      word("do") + raw`(?<!^[ \t]*(?:while|until|for)\b.*)`,
    ].join("|"),
    `${word("else|elsif|when|ensure")}|${first("rescue|in")}`,
    word("end"),
  ]],
  trailing: words(`${ASSIGNING} && || + . \\ and or`),
  leading: words(". &. && ||"),
  bareLists: true,
};

export const ELIXIR_INDENT: IndentRules = {
  layout: "code",
  blocks: [[word("do|fn"), word("else|rescue|catch|after"), word("end")]],
  cases: "arrows",
  trailing: words("= && || and or"),
  leading: words("|> when"),
  bareLists: true,
  fence: '"""',
};

export const PHP_INDENT: IndentRules = {
  ...CURLY,
  trailing: words(`${ASSIGNING} && || + . ? => ??`),
  leading: words("-> ?-> && || + . ? : ?? extends implements"),
  fence: undefined,
  // In a template, the indent also follows the HTML.
  keeps: /\bend(?:if|for|foreach|while|switch)\b|\?>\s*\S/,
  hangs: /:$/,
};

export const NIX_INDENT: IndentRules = {
  layout: "code",
  blocks: [[raw`(?<![\w.'-])let(?![\w'-])`, undefined, raw`(?<![\w.'-])in(?![\w'-])`]],
  trailing: words("= then else"),
};

export const JULIA_INDENT: IndentRules = {
  layout: "code",
  blocks: [[
    `${after(raw`^|[;=]|@\w+ `, "if|for|while")}|${
      word("function|macro|begin|let|do|try|struct|module|quote|(?:abstract|primitive) type")
    }(?![:\\]])`,
    word("else|elseif|catch|finally"),
    word("end") + raw`(?<!\[[^\]\n]*)`,
  ]],
  trailing: words(`${ASSIGNING} && || + |>`),
  fence: '"""',
};

export const MATLAB_INDENT: IndentRules = {
  ...LOOSE,
  blocks: [[
    first("function|if|for|parfor|while|switch|try|classdef|properties|methods"),
    first("else|elseif|case|otherwise|catch"),
    after("^|[;,]", raw`end(?:if|for|while|function|switch)?(?![ \t]*[)}:,+-])`),
  ]],
};

export const FISH_INDENT: IndentRules = {
  layout: "code",
  blocks: [[
    after(raw`^|[;|]|\b(?:and|or) `, "function|if|for|while|switch|begin"),
    after("^|;", "else"),
    after("^|;", "end"),
  ]],
  caseLevels: 1,
  trailing: words("\\ |"),
};

export const VIM_INDENT: IndentRules = {
  layout: "code",
  blocks: [
    [
      after(raw`^|\|`, "if"),
      after(raw`^|\|`, "el(?:se(?:if)?)?"),
      after(raw`^|\|`, "en(?:d|dif)?"),
    ],
    [after(raw`^|\|`, "for"), undefined, after(raw`^|\|`, "endfor?")],
    [after(raw`^|\|`, "wh(?:ile)?"), undefined, after(raw`^|\|`, "endw(?:hile)?")],
    [after(raw`^|\|`, "try"), after(raw`^|\|`, "catch|finally"), after(raw`^|\|`, "endtry")],
    [
      first(raw`(?:fu(?:n|nc|nction)?|(?:export )?def)!?(?= +[\w<#:.>]+\()`),
      undefined,
      first("endf(?:u|un|unc|unction)?|enddef"),
    ],
    [first("aug(?:roup)?(?! +(?:END|end))(?= )"), undefined, first("aug(?:roup)? +(?:END|end)")],
  ],
  // The keys of a mapping may hold any bracket.
  ignoresBrackets: true,
};

export const CMAKE_INDENT: IndentRules = {
  layout: "code",
  ignoreCase: true,
  blocks: [
    [first("if"), first("elseif|else"), first("endif")],
    ...named("foreach while function macro block"),
  ],
};

export const MESON_INDENT: IndentRules = {
  layout: "code",
  blocks: [[first("if"), first("elif|else"), first("endif")], ...named("foreach")],
};

/** A rule is followed by its recipe. */
export const MAKE_INDENT: IndentRules = {
  ...LOOSE,
  hangs: /^(?!\.[A-Z])[^\s#=][^=]*:(?![:=]*=)[^=]*$/,
  resets: true,
  ignoresBrackets: true,
  words: {},
  blocks: [[first("ifn?(?:eq|def)"), first("else"), first("endif")], [
    first("define"),
    undefined,
    first("endef"),
  ]],
};

export const SQL_INDENT: IndentRules = {
  ...LOOSE,
  ignoreCase: true,
  blocks: [[
    `${word(raw`begin(?! *;| +tran| +work)|case|loop`)}|${
      first(raw`if(?! +(?:not +)?exists +\w)`)
    }`,
    first("elsif|elseif|exception"),
    word("end(?: +(?:if|loop|case))?"),
  ]],
};

export const ADA_INDENT: IndentRules = {
  ...LOOSE,
  ignoreCase: true,
  blocks: [
    [first("if"), first("elsif|else"), word("end +if")],
    [first("case"), undefined, word("end +case")],
    [word("loop"), undefined, word("end +loop")],
    [word("(?<!null )record"), undefined, word("end +record")],
    [word("begin"), first("exception"), word("end(?! +(?:if|case|loop|record))")],
  ],
};

export const PASCAL_INDENT: IndentRules = {
  ...LOOSE,
  ignoreCase: true,
  blocks: [
    [word("begin|case|record|try"), word("except|finally"), word("end")],
    [word("repeat"), undefined, word("until")],
  ],
};

export const FORTRAN_INDENT: IndentRules = {
  ...LOOSE,
  ignoreCase: true,
  blocks: [[
    `${
      first(
        raw`program|module(?! +procedure)|do|select|interface|block|associate|if(?=.*\bthen\b)|type(?! *\(| +is)`,
      )
    }|${word("subroutine|function")}`,
    first("else(?: *if)?|case|contains"),
    first(
      raw`end *(?:program|module|subroutine|function|do|if|select|interface|type|block|associate)|end$`,
    ),
  ]],
};

export const BASIC_INDENT: IndentRules = {
  ...LOOSE,
  ignoreCase: true,
  blocks: [
    [first(raw`if(?=.*\bthen[ \t]*$)`), first("elseif|else"), first("end +if")],
    [first("select"), first("case"), first("end +select")],
    [first("try"), first("catch|finally"), first("end +try")],
    [first("for"), undefined, first("next")],
    [first("do"), undefined, first("loop")],
    [first("while"), undefined, first("wend|end +while")],
    ...words("sub function class module namespace structure enum with").map((name): Block => [
      first(raw`(?:(?:public|private|protected|friend|shared|overrides) +)*${name}`),
      undefined,
      first(`end +${name}`),
    ]),
  ],
};

export const VERILOG_INDENT: IndentRules = {
  ...LOOSE,
  blocks: [
    [word("begin"), undefined, word("end")],
    [word("case[xz]?"), undefined, word("endcase")],
    ...named("module function task generate class interface package"),
  ],
};

export const ERLANG_INDENT: IndentRules = {
  ...LOOSE,
  hangs: /->$/,
  resets: true,
  blocks: [[word(raw`case|if|receive|try|begin|fun(?= *\()`), first("after|catch"), word("end")]],
};

export const ML_INDENT: IndentRules = {
  ...LOOSE,
  hangs: /(?:=|->|\b(?:then|else|do|try))$/,
  blocks: [[word("begin|struct|sig|object"), undefined, word("end")]],
};

export const TEX_INDENT: IndentRules = {
  ...LOOSE,
  ignoresBrackets: true,
  blocks: [[raw`\\begin\{(?!document)[\w*]+\}`, undefined, raw`\\end\{(?!document)[\w*]+\}`]],
};

/** HTML with the blocks of Jinja, Twig, Liquid, Handlebars or Svelte among its tags. */
export const TEMPLATE_INDENT: IndentRules = {
  ...HTML_INDENT,
  keeps: true,
  blocks: [
    [
      raw`\{%-? *(?:if|unless|for|block|macro|with|case|capture)\b`,
      raw`\{%-? *(?:else|elif|elsif|elseif|when|empty)\b`,
      raw`\{%-? *end(?:if|unless|for|block|macro|with|case|capture)\b`,
    ],
    [raw`\{\{?#\w+`, raw`\{:\w+|\{\{else\b`, raw`\{\{?/\w+`],
  ],
};
