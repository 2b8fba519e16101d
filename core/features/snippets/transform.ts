import type { Transform } from "./syntax.ts";

const FORMAT_PART = /\\([^])|\$(\d+)|\$\{(\d+)(?::([/+?-]?)((?:\\[^]|[^\\}])*))?\}/g;

function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function pascalCase(text: string): string {
  return (text.match(/[a-z\d\xc0-\uffff]+/gi) ?? []).map(capitalize).join("");
}

function changeCase(text: string, name: string): string {
  if (name === "upcase") return text.toUpperCase();
  if (name === "downcase") return text.toLowerCase();
  if (name === "capitalize") return capitalize(text);
  if (name === "pascalcase") return pascalCase(text);
  if (name === "camelcase") return pascalCase(text).replace(/^./u, (first) => first.toLowerCase());
  return text;
}

function unescape(text: string): string {
  return text.replace(/\\([$}\\/:])/g, "$1");
}

/** `${1:/upcase}`, `${1:+if}`, `${1:?if:else}`, `${1:-else}` and `${1:else}`. */
function formatGroup(group: string, operator: string, operand: string): string {
  if (operator === "/") return changeCase(group, operand);
  if (operator === "+") return group && unescape(operand);
  if (operator !== "?") return group || unescape(operand);
  const [, present = "", absent = ""] = /^((?:\\[^]|[^\\:])*):?([^]*)$/.exec(operand) ?? [];
  return unescape(group ? present : absent);
}

function expand(format: string, groups: readonly unknown[]): string {
  return format.replace(FORMAT_PART, (whole, escaped, bare, braced, operator, operand): string => {
    if (escaped !== undefined) return unescape(whole);
    return formatGroup(String(groups[Number(bare ?? braced)] ?? ""), operator ?? "", operand ?? "");
  });
}

/** An invalid pattern leaves the text as it is. The pattern may backtrack: run this under a guard. */
export function applyTransform(text: string, { pattern, format, flags }: Transform): string {
  let expression: RegExp;
  try {
    expression = new RegExp(pattern, flags);
  } catch {
    return text;
  }
  return text.replace(expression, (...match: unknown[]) => {
    const groupCount = match.findIndex((part) => typeof part === "number");
    return expand(format, match.slice(0, groupCount));
  });
}
