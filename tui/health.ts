import { handle, type Service } from "../core/engine/service.ts";
import { checkTerminal, type Finding } from "../core/features/health/requests.ts";
import { type ColorDepth, detectAbilities } from "./terminal/abilities.ts";

const COLORS: Readonly<Record<ColorDepth, string>> = {
  true: "24-bit",
  256: "256; set COLORTERM=truecolor if the terminal has more",
  16: "16; set TERM to a 256color kind if the terminal has more",
  none: "none, because of NO_COLOR or TERM",
};

function finding(name: string, isThere: boolean, detail: string): Finding {
  return { verdict: isThere ? "ok" : "missing", name, detail };
}

function size(): Finding {
  try {
    const { columns, rows } = Deno.consoleSize();
    return finding("size", true, `${columns} columns, ${rows} rows`);
  } catch {
    return finding("size", false, "there is no terminal");
  }
}

function findings(): Finding[] {
  const term = Deno.env.get("TERM");
  const { colors, styledUnderlines, xtermLike } = detectAbilities((name) => Deno.env.get(name));
  return [
    finding("TERM", Boolean(term), term || "not set"),
    size(),
    finding("colours", colors !== "none", COLORS[colors]),
    finding("underlines", styledUnderlines, styledUnderlines ? "curly, in colour" : "plain only"),
    finding("cursor", xtermLike, xtermLike ? "its shape shows the mode" : "one shape only"),
  ];
}

export function startService(): Service {
  return { handlers: [handle(checkTerminal, () => [{ title: "Terminal", findings: findings() }])] };
}
