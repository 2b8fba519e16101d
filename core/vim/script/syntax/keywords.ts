/** The commands that the script's parser reads itself, named as in an `ExTable`, with their help. */
export const KEYWORDS: Readonly<Record<string, string>> = {
  "let": "Set a variable, an option, a register or an environment variable; or list variables",
  "cons[t]": "Set a new variable, and lock it",
  "unl[et]": "Remove variables; with !, missing ones are no error",
  "lockv[ar]": "Keep variables from being changed",
  "unlo[ckvar]": "Let variables be changed again",
  "cal[l]": "Call a function, for each line of a range",
  "ev[al]": "Evaluate an expression and drop its value",
  "defe[r]": "Call a function when the running one ends",
  "exe[cute]": "Run the values of expressions as Ex commands",
  "ec[ho]": "Show the values of expressions",
  "echon": "Show the values of expressions, with nothing between them",
  "echom[sg]": "Show the values of expressions, and keep them in :messages",
  "echow[indow]": "As :echomsg",
  "echoe[rr]": "Fail with the values of expressions as the message",
  "if": "Run commands if an expression is true",
  "elsei[f]": "Try another condition of an :if",
  "el[se]": "Run commands if no condition of an :if was true",
  "en[dif]": "End an :if",
  "wh[ile]": "Repeat commands while an expression is true",
  "endw[hile]": "End a :while",
  "for": "Repeat commands for each item of a list, blob or string",
  "endfo[r]": "End a :for",
  "brea[k]": "Leave a loop",
  "con[tinue]": "Go on with a loop's next round",
  "try": "Run commands whose errors and exceptions can be caught",
  "cat[ch]": "Take the exceptions of a :try that match a pattern",
  "fina[lly]": "Run commands however a :try ends",
  "endt[ry]": "End a :try",
  "th[row]": "Throw an exception",
  "fu[nction]": "Define a function, or list functions; with !, replace one",
  "endf[unction]": "End a :function",
  "retu[rn]": "Leave a function with a value",
  "delf[unction]": "Remove a function",
  "fini[sh]": "Stop reading a script",
};

let spellings: Map<string, string> | undefined;

/** The full name of the keyword that `word` abbreviates. */
export function keywordFor(word: string): string | undefined {
  spellings ??= new Map(
    Object.keys(KEYWORDS).flatMap((entry) => {
      const [head, tail = ""] = entry.split(/[[\]]/);
      return Array.from(
        { length: tail.length + 1 },
        (_, length): [string, string] => [head + tail.slice(0, length), head + tail],
      );
    }),
  );
  return spellings.get(word);
}
