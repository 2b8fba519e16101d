import { UserError } from "../user_error.ts";

const AS_PATTERN: Readonly<Record<string, string>> = { "?": ".", ".": "\\.", "~": "\\~" };

/** The search pattern that matches what a wildcard does (`:help file-pattern`). */
export function patternOfGlob(glob: string): string {
  if (glob === "") return "^$";
  const [, lead, body, tail] = /^(\**)(.*?)((?<!\\)\**)$/s.exec(glob)!;
  if (body === "") return ".*";
  let depth = 0;
  const source = body.replace(/\\.|\*+|./gs, (token) => {
    if (token[0] === "\\") return /[?,%#\s{}]/.test(token[1]) ? token[1] : token;
    if (token[0] === "*") return ".*";
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    if (token === "{" || token === "}") return token === "{" ? "\\(" : "\\)";
    return token === "," && depth > 0 ? "\\|" : AS_PATTERN[token] ?? token;
  });
  if (depth !== 0) throw new UserError(`A brace has no partner in ${glob}`, depth > 0 ? 220 : 219);
  return (lead ? "" : "^") + source + (tail ? "" : "$");
}
