import type { ServerDefinition } from "../definitions.ts";

type Details = Omit<ServerDefinition, "command" | "filetypes" | "roots">;

export const words = (list: string): string[] => list.split(" ").filter(Boolean);

export function server(
  command: string,
  filetypes: string,
  roots = "",
  details: Details = {},
): ServerDefinition {
  return { command: words(command), filetypes: words(filetypes), roots: words(roots), ...details };
}

/** For a server that runs a project's build scripts, plugins or settings that are programs. */
export const TRUST = { needsTrust: true };
