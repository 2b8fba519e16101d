/** How a token begins or ends a block. Both name the block by its usual closer. */
export interface Pairing {
  readonly opens?: string;
  readonly closes?: string;
}

/** The keywords of one kind of block, as sources of regular expressions that capture nothing. */
export type Block = readonly [open: string, middle: string | undefined, close: string];

/** What a language adds to the rule that a line inside brackets is indented by one level. */
export interface IndentRules {
  /**
   * "code" nests by brackets and `words`, and "markup" by tags. In "offside" and "outline" text the
   * indent itself carries meaning. "prose" has rules only for the code that it embeds.
   */
  readonly layout: "code" | "markup" | "offside" | "outline" | "prose";
  /**
   * The rules are enough to help with typing, but not for `=`, which keeps each line as it is. As a
   * pattern, this holds for a text that matches.
   */
  readonly keeps?: true | RegExp;
  /** Where `keeps` holds: the line after one that matches is indented. */
  readonly hangs?: RegExp;
  /** A blank line ends all that `hangs` began. */
  readonly resets?: boolean;
  /** What `%` moves between. They nest lines too, unless there are `words` for that. */
  readonly blocks?: readonly Block[];
  readonly ignoreCase?: boolean;
  /** Its brackets need not be balanced, so they indent nothing. */
  readonly ignoresBrackets?: boolean;
  readonly words?: Readonly<Record<string, Pairing>>;
  /** `words` count only where a command starts, and `)` ends a pattern of `case`. */
  readonly shell?: boolean;
  /** Operators that join two lines into one statement, at the end of one or the start of one. */
  readonly trailing?: readonly string[];
  readonly leading?: readonly string[];
  /** Lines that belong to the statement above, whatever that ends with. */
  readonly attached?: RegExp;
  /** Arguments need no brackets, so a comma at the end of a line continues a statement. */
  readonly bareLists?: boolean;
  /** `if (a)`, `else` and the loops may have a body without braces. */
  readonly braceless?: boolean;
  /** How many levels `case` stands in from its `switch`. */
  readonly caseLevels?: number;
  /** Any block may hold `case` labels; or its labels are the lines with an arrow. */
  readonly cases?: "anywhere" | "arrows";
  /** Words that start a section, and stand level with the block's opener. */
  readonly sections?: readonly string[];
  /** The word that starts a list of bounds between a signature and its body. */
  readonly bounds?: string;
  /** Statements whose braces indent nothing. */
  readonly flat?: readonly string[];
  /** A line that starts with `#` stands at the margin, or wherever it is. */
  readonly directives?: "margin" | "kept";
  /** For "markup": some elements need no end tag. */
  readonly html?: boolean;
  /** For "markup": a script or style stands level with its tags. */
  readonly flatScripts?: boolean;
  /** Where the target of a `goto` stands. */
  readonly labels?: "margin" | "outdented";
  /** Lines line up with an item that follows the opening bracket on its line. */
  readonly aligns?: boolean;
  /** A method chain goes on level with a closer that starts the line before. */
  readonly levelChains?: boolean;
  /** For "offside": each clause, with the statements that it can follow. */
  readonly clauses?: Readonly<Record<string, readonly string[]>>;
  /** For "offside": statements that end their block. */
  readonly exits?: readonly string[];
  /** What both starts and ends a literal whose lines may begin at the margin. */
  readonly fence?: string;
}

export const words = (list: string): readonly string[] => list.split(" ");

export const ASSIGNING = "= += -= *= /= |= &= :=";
const JOINING = "&& || + - * / % | & ^ == != <= >= << .";

export const BRACKETS: IndentRules = { layout: "code" };

/** For a language whose indent means more than its brackets show. */
export const LOOSE: IndentRules = { layout: "code", keeps: true };

export const COLONS: IndentRules = { ...LOOSE, hangs: /:$/ };

export const HTML_INDENT: IndentRules = { layout: "markup", html: true };

/** Java and its like. */
export const CURLY: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} && || + - / % | ^ == != . ? -> =>`),
  leading: words(`${JOINING} ?. ?? ? : extends implements throws`),
  braceless: true,
  caseLevels: 1,
  fence: '"""',
};

export const CSHARP_INDENT: IndentRules = {
  ...CURLY,
  directives: "kept",
  leading: [...CURLY.leading ?? [], "=>", "where"],
};

export const DART_INDENT: IndentRules = {
  ...CURLY,
  leading: [...CURLY.leading ?? [], "..", "with"],
};

/** A `?` ends a type here. */
export const KOTLIN_INDENT: IndentRules = {
  ...CURLY,
  trailing: words(`${ASSIGNING} && || + - . == -> :`),
  leading: words(". ?. ?? ? : && || +"),
  attached: /^\s*(?:(?:private|internal|protected) +)?(?:get\(\) *[=:{]|set\(\w+\) *[={]|set$)/,
};

export const SWIFT_INDENT: IndentRules = {
  ...KOTLIN_INDENT,
  trailing: words(`${ASSIGNING} && || + - . ==`),
  braceless: false,
  caseLevels: 0,
  directives: "kept",
};

export const SCALA_INDENT: IndentRules = {
  ...KOTLIN_INDENT,
  cases: "anywhere",
  // Blocks without braces: after a colon or a keyword, or two statements after `=`.
  keeps:
    /^[ \t]*[^\s/*].*(?::|\b(?:then|match|do|yield|with))$|=\n([ \t]+)\w.*[^\s{(,.+|&=>]\n+\1(?!else)\w/m,
  hangs: /(?::|=>?|\b(?:then|else|match|do|yield|with|try|catch|finally))$/,
};

export const HASKELL_INDENT: IndentRules = {
  ...LOOSE,
  hangs: /^(?!module |\s*\) where).*(?:[^=<>/]=|->|<-|\\case|\b(?:do|of|where|let|then|else))$/,
  resets: true,
  leading: words("= | -> => where deriving"),
};

export const NIM_INDENT: IndentRules = {
  ...LOOSE,
  hangs: /[:=]$|^\s*(?:type|var|let|const|import)$|=\s*(?:ref )?(?:object|enum|tuple)\b[^[]*$/,
};

export const R_INDENT: IndentRules = {
  layout: "code",
  trailing: words("= + - * / % ~ |> && || | &"),
  braceless: true,
  aligns: true,
};

export const C_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} ${JOINING} ? : -> return`),
  leading: words(`${JOINING} = ? : ->`),
  braceless: true,
  caseLevels: 1,
  flat: words("namespace extern"),
  directives: "margin",
  labels: "margin",
  aligns: true,
};

export const CPP_INDENT: IndentRules = { ...C_INDENT, sections: words("public protected private") };

/** Here a sign starts a method. */
export const OBJC_INDENT: IndentRules = { ...C_INDENT, leading: words("&& || . ? :") };

/** Brackets, and values on the line below their name. */
export const BINDINGS: IndentRules = { layout: "code", trailing: words("= ->"), leading: ["."] };

export const GO_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} ${JOINING}`),
  caseLevels: 0,
  labels: "outdented",
  fence: "`",
};

export const RUST_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} => && || + :`),
  leading: words(". && || + - * / % & ^ == != as"),
  bounds: "where",
  levelChains: true,
};

export const ZIG_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} => + - | ++ == != and or orelse catch`),
  leading: words(". ++ and or orelse catch"),
  braceless: true,
};

export const SCRIPT_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} ${JOINING} => ?? ??= === !== ? : as`),
  leading: words(`${JOINING} ?. ?? === !== ? : extends implements`),
  braceless: true,
  caseLevels: 1,
  fence: "`",
};

export const CSS_INDENT: IndentRules = { layout: "code", trailing: [":"] };

export const PYTHON_INDENT: IndentRules = {
  layout: "offside",
  trailing: ["\\"],
  aligns: true,
  clauses: {
    elif: words("if elif"),
    else: words("if elif for while async except"),
    except: words("try except"),
    finally: words("try except else"),
    case: ["case"],
  },
  exits: words("return pass break continue raise"),
  fence: '"""',
};
