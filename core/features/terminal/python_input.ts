/** Python's prompt reads by other rules than Python's files: a blank line, and only that, ends a block. */

const COMPOUND = /^(?:@|(?:async|class|def|for|if|try|while|with)\b|match\b.*:\s*$)/;
/** What goes on with the statement above, though it is not indented. */
const GOES_ON = /^(?:[)\]}#]|(?:elif|else|except|finally)\b)/;
const QUOTED = /"""|'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*/g;

/** The triple quote that is open at the end of a line, given the one that was open at its start. */
function quoteAfter(line: string, open: string | undefined): string | undefined {
  if (open !== undefined) {
    const end = line.indexOf(open);
    return end < 0 ? open : quoteAfter(line.slice(end + open.length), undefined);
  }
  const first = [...line.matchAll(QUOTED)].find(([text]) => text === '"""' || text === "'''");
  return first && quoteAfter(line.slice(first.index + first[0].length), first[0]);
}

/** The same code, as it must be typed. One line stays as it is, since it may be part of a block. */
export function asPythonInput(lines: readonly string[]): readonly string[] {
  if (lines.length === 1) return lines;
  const margin = /^\s*/.exec(lines.find((line) => /^\s*[^\s#]/.test(line)) ?? "")![0];
  const typed: string[] = [];
  let quote: string | undefined, statement = "";
  for (const line of lines) {
    const isInString = quote !== undefined;
    quote = quoteAfter(line, quote);
    if (isInString) typed.push(line);
    if (isInString || line.trim() === "") continue;
    const code = line.startsWith(margin) ? line.slice(margin.length) : line;
    if (/^\S/.test(code) && !GOES_ON.test(code) && !typed.at(-1)?.endsWith("\\")) {
      if (COMPOUND.test(statement) && !statement.startsWith("@")) typed.push("");
      statement = code;
    }
    typed.push(code);
  }
  return COMPOUND.test(statement) ? [...typed, ""] : typed;
}
