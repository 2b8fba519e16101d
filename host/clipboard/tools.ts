import type { Clipboard } from "../../core/vim/memory/registers.ts";

/** A pair of programs, with their arguments, that speak UTF-8 on standard input and output. */
export interface Tool {
  readonly copy: readonly string[];
  readonly paste: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** The clipboard's lines end in CRLF. */
  readonly crlf?: boolean;
}

export interface System {
  readonly os: string;
  readonly variable: (name: string) => string | undefined;
}

export const THIS_SYSTEM: System = { os: Deno.build.os, variable: (name) => Deno.env.get(name) };

const MACOS: Tool = { copy: ["pbcopy"], paste: ["pbpaste"], env: { LC_ALL: "en_US.UTF-8" } };

const POWERSHELL = ["powershell.exe", "-NoProfile", "-NonInteractive", "-Command"];
const UTF8 = "(New-Object Text.UTF8Encoding $false)";

const WINDOWS: Tool = {
  copy: [
    ...POWERSHELL,
    `Set-Clipboard (New-Object IO.StreamReader([Console]::OpenStandardInput(), ${UTF8})).ReadToEnd()`,
  ],
  paste: [
    ...POWERSHELL,
    `$bytes = ${UTF8}.GetBytes([string](Get-Clipboard -Raw)); ` +
    "[Console]::OpenStandardOutput().Write($bytes, 0, $bytes.Length)",
  ],
  crlf: true,
};

function wayland(name: Clipboard): Tool {
  const selection = name === "*" ? ["--primary"] : [];
  return {
    copy: ["wl-copy", "--type", "text/plain;charset=utf-8", ...selection],
    paste: ["wl-paste", "--no-newline", "--type", "text", ...selection],
  };
}

function x11(name: Clipboard): Tool[] {
  const selection = name === "*" ? "primary" : "clipboard";
  const xclip = ["xclip", "-selection", selection];
  const xsel = ["xsel", `--${selection}`];
  return [
    { copy: [...xclip, "-in"], paste: [...xclip, "-out"] },
    { copy: [...xsel, "--input"], paste: [...xsel, "--output"] },
  ];
}

/** The tools that could work on this system, the best first. */
export function toolsFor(name: Clipboard, { os, variable }: System): Tool[] {
  if (os === "windows") return [WINDOWS];
  if (os === "darwin") return [MACOS];
  return [
    ...variable("WAYLAND_DISPLAY") ? [wayland(name)] : [],
    ...variable("DISPLAY") ? x11(name) : [],
    ...variable("WSL_DISTRO_NAME") ? [WINDOWS] : [],
  ];
}

/**
 * By default tmux ignores a program's OSC 52, but sends one itself for `load-buffer -w`. Before 3.2
 * it lacks that flag, and only its own buffer is filled.
 */
export function tmuxTools({ variable }: System): Tool[] {
  return (variable("TMUX") ? [["-w"], []] : []).map((flags) => ({
    copy: ["tmux", "load-buffer", ...flags, "-"],
    paste: ["tmux", "save-buffer", "-"],
  }));
}

export function isRemote({ variable }: System): boolean {
  return Boolean(variable("SSH_TTY") || variable("SSH_CONNECTION"));
}
