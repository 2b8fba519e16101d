import { BUILT_IN_SERVERS } from "../core/features/lsp/built_in/mod.ts";
import type { ServerDefinition } from "../core/features/lsp/definitions.ts";

const INTRODUCTION = `# The built-in servers

Each starts when its program is on \`PATH\`. [Language servers](servers.md) says which ones the tests
run, and how to change one. \`deno task reference\` writes this page.

| Name | Program | \`filetype\` | Waits for \`:trust\` |
| --- | --- | --- | --- |
`;

function row([name, definition]: [string, ServerDefinition]): string {
  const { command, filetypes, roots = [], needsRoot, needsTrust, unless = [] } = definition;
  const serves = [
    filetypes.join(", "),
    ...needsRoot ? [`under \`${roots[0]}\` or the like`] : [],
    ...unless.map((other) => `without \`${other}\``),
  ];
  const waits = typeof needsTrust === "string" ? `with \`${needsTrust}\`` : needsTrust ? "yes" : "";
  return `| \`${name}\` | \`${command[0]}\` | ${serves.join("; ")} | ${waits} |\n`;
}

export function serverListPage(): string {
  const servers = Object.entries(BUILT_IN_SERVERS).toSorted(([a], [b]) => a < b ? -1 : 1);
  return INTRODUCTION + servers.map(row).join("");
}
