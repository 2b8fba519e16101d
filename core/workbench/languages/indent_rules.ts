/** How a token begins or ends a block. Both name the block by its usual closer. */
export interface Pairing {
  readonly opens?: string;
  readonly closes?: string;
}

/** What a language adds to the rule that a line inside brackets is indented by one level. */
export interface IndentRules {
  /**
   * "code" nests by brackets and `words`, and "markup" by tags. In "offside" and "outline" text the
   * indent itself carries meaning. "prose" has rules only for the code that it embeds.
   */
  readonly layout: "code" | "markup" | "offside" | "outline" | "prose";
  readonly words?: Readonly<Record<string, Pairing>>;
  /** `words` count only where a command starts, and `)` ends a pattern of `case`. */
  readonly shell?: boolean;
  /** Operators that join two lines into one statement, at the end of one or the start of one. */
  readonly trailing?: readonly string[];
  readonly leading?: readonly string[];
  /** `if (a)`, `else` and the loops may have a body without braces. */
  readonly braceless?: boolean;
  /** How many levels `case` stands in from its `switch`. */
  readonly caseLevels?: number;
  /** Words that start a section, and stand level with the block's opener. */
  readonly sections?: readonly string[];
  /** The word that starts a list of bounds between a signature and its body. */
  readonly bounds?: string;
  /** Statements whose braces indent nothing. */
  readonly flat?: readonly string[];
  /** A line that starts with `#` stands at the margin. */
  readonly directives?: boolean;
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

const words = (list: string): readonly string[] => list.split(" ");

const ASSIGNING = "= += -= *= /= |= &= :=";
const JOINING = "&& || + - * / % | & ^ == != <= >= << .";

export const BRACKETS: IndentRules = { layout: "code" };

export const C_INDENT: IndentRules = {
  layout: "code",
  trailing: words(`${ASSIGNING} ${JOINING} ? : -> return`),
  leading: words(`${JOINING} = ? : ->`),
  braceless: true,
  caseLevels: 1,
  flat: words("namespace extern"),
  directives: true,
  labels: "margin",
  aligns: true,
};

export const CPP_INDENT: IndentRules = { ...C_INDENT, sections: words("public protected private") };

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
  trailing: words("= .. + - and or if elseif"),
  leading: words(".. + and or : ."),
};

export const SHELL_INDENT: IndentRules = {
  layout: "code",
  shell: true,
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
