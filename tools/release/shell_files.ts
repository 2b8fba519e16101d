/** Completions for three shells and the man page, from the table of flags. */
import { type Flag, OPERANDS, TABLE, USAGE } from "../../host/arguments.ts";
import { shellQuoted } from "./launcher.ts";

function namesOf({ name, alias }: Flag): string[] {
  return alias ? [alias, name] : [name];
}

function bash(): string {
  const takeCommands = TABLE.filter(({ value }) => value === "COMMAND").flatMap(namesOf);
  return `_jute() {
  local word=\${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  case \${COMP_WORDS[COMP_CWORD - 1]} in
    ${takeCommands.join(" | ")}) compopt +o default 2>/dev/null; return 0 ;;
  esac
  if [[ $word == -* && " \${COMP_WORDS[*]:0:COMP_CWORD} " != *" -- "* ]]; then
    COMPREPLY=($(compgen -W "${TABLE.flatMap(namesOf).join(" ")}" -- "$word"))
  fi
}
complete -o default -F _jute jute
`;
}

function zsh(): string {
  const actions = {
    COMMAND: ":command: ",
    TAG: ":command: ",
    FILE: ":file:_files",
    FOLDER: ":folder:_files -/",
  };
  const specs = TABLE.flatMap((flag) =>
    namesOf(flag).map((name) => {
      const described = `${name}[${flag.help.replace(/[\\[\]:]/g, "\\$&")}]`;
      return flag.value ? `*${described}${actions[flag.value]}` : described;
    })
  );
  const words = [...specs, "*:file:_files"].map(shellQuoted);
  return `#compdef jute\n\n_arguments -S \\\n  ${words.join(" \\\n  ")}\n`;
}

function fish(): string {
  const values = { COMMAND: ["-x"], TAG: ["-x"], FILE: ["-r", "-F"], FOLDER: ["-r", "-F"] };
  return TABLE.map((flag) =>
    [
      "complete -c jute",
      ...namesOf(flag).map((name) => name.replace(/^--?/, (dashes) => dashes[1] ? "-l " : "-s ")),
      ...flag.value ? values[flag.value] : [],
      `-d '${flag.help.replace(/[\\']/g, "\\$&")}'\n`,
    ].join(" ")
  ).join("");
}

function manPage(version: string): string {
  const text = (plain: string): string =>
    plain.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
  const items = (rows: readonly (readonly [string, string])[]): string[] =>
    rows.flatMap(([term, meaning]) => [".TP", `\\fB${text(term)}\\fR`, text(`${meaning}.`)]);
  const flags = TABLE.map((flag): [string, string] => [
    [namesOf(flag).join(", "), flag.value].filter(Boolean).join(" "),
    flag.help,
  ]);
  return [
    `.TH JUTE 1 "" "${version}" "User Commands"`,
    ".SH NAME",
    "jute \\- a terminal editor with Vim's keys",
    ".SH SYNOPSIS",
    text(USAGE),
    ".SH DESCRIPTION",
    "Jute edits text as Vim does, with highlighting, a file finder, an explorer, language servers",
    "and git built in. Inside it, \\fB:help\\fR opens the manual, \\fB:tutor\\fR gives a lesson and",
    "\\fB:q\\fR quits.",
    ".SH OPTIONS",
    ...items([...OPERANDS, ...flags]),
    ".SH FILES",
    ...items([
      ["~/.config/jute/config.toml", "Your settings; XDG_CONFIG_HOME moves them"],
      [".jute.toml", "A project's settings"],
      ["~/.local/state/jute", "What is kept between runs; XDG_STATE_HOME moves it"],
    ]),
    ".SH EXIT STATUS",
    "0 after a normal quit. Not 0 after \\fB:cq\\fR, a wrong argument or a signal, or when a",
    "\\fB\\-c\\fR command fails under \\fB\\-\\-headless\\fR.",
    "",
  ].join("\n");
}

/** Each file by its usual path below an installation's root. */
export function shellFiles(version: string): Record<string, string> {
  return {
    "share/bash-completion/completions/jute": bash(),
    "share/zsh/site-functions/_jute": zsh(),
    "share/fish/vendor_completions.d/jute.fish": fish(),
    "share/man/man1/jute.1": manPage(version),
  };
}
