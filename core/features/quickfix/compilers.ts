/** `:compiler`: the 'makeprg' and 'errorformat' of common tools. */
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { print } from "../../vim/ex/output.ts";
import { sourceAll } from "../../vim/runtime/commands.ts";
import { findInRuntime } from "../../vim/runtime/search.ts";
import { runLines } from "../../vim/script/evaluate.ts";
import { setVariable } from "../../vim/script/variables.ts";

/** A compiler that make runs has no program of its own. */
type Compiler = readonly [program: string | undefined, ...formats: string[]];

const REST = "%-G%.%#";
const C = [
  "%f:%l:%c: fatal %trror: %m",
  "%f:%l:%c: %trror: %m",
  "%f:%l:%c: %tarning: %m",
  "%f:%l:%c: %tote: %m",
  "auto",
];
const RUST = [
  "%-Gerror: aborting%.%#",
  "%-Gerror: could not compile%.%#",
  "%-Gwarning: %.%# generated %.%#",
  "%-Gwarning: %.%# emitted",
  "%Eerror[E%n]: %m",
  "%Eerror: %m",
  "%Wwarning: %m",
  "%Z %#--> %f:%l:%v",
  "%Ethread %.%# panicked at %f:%l:%c:",
  "%Z%m",
  REST,
];
const PLAIN = ["%f:%l:%c: %m", "%f:%l: %m", REST];

const COMPILERS: Readonly<Record<string, Compiler>> = {
  cargo: ["cargo $*", ...RUST],
  clang: [undefined, ...C],
  deno: ["deno check", "%ETS%n [ERROR]: %m", "%Z %#at file://%f:%l:%c", "%C%.%#", REST],
  dotnet: ["dotnet build -nologo", "%f(%l\\,%c): %t%*[a-z] %m", REST],
  eslint: [
    "npx eslint",
    "%\\s%#%l:%c%\\s%#%t%*[a-z]%\\s%#%m",
    "%-G✖%.%#",
    "%-G %.%#",
    "%-P%f",
    REST,
  ],
  flake8: ["flake8", "%f:%l:%c: %t%n %m", REST],
  // It counts the cells of a screen, as rustc does.
  gcc: [undefined, ...C.map((format) => format.replace("%c", "%v"))],
  go: ["go build", "%-G# %.%#", "%\\s%#%f:%l:%c: %m", "%\\s%#%f:%l: %m", REST],
  javac: ["javac", "%E%f:%l: error: %m", "%W%f:%l: warning: %m", "%Z%p^", "%C%.%#", REST],
  maven: ["mvn --batch-mode", "[%t%*[A-Z]] %f:[%l\\,%v] %m", REST],
  mypy: ["mypy --show-column-numbers", "%f:%l:%c: %t%*[a-z]: %m", "%f:%l: %t%*[a-z]: %m", REST],
  perl: ["perl -c", "%m at %f line %l%.%#", REST],
  php: ["php -l", "%m in %f on line %l", REST],
  pylint: ["pylint", "%f:%l:%c: %t%n: %m", REST],
  pytest: ["pytest --tb=line -q", ...PLAIN],
  pyunit: ["python3 -m unittest", '%A  File "%f"\\, line %l%.%#', "%C    %.%#", "%Z%m", REST],
  rubocop: ["rubocop --format emacs", "%f:%l:%c: %t: %m", REST],
  ruff: ["ruff check --output-format=concise", ...PLAIN],
  rustc: ["rustc", ...RUST],
  shellcheck: ["shellcheck --format=gcc", ...C],
  tsc: ["npx tsc --pretty false", "%A%f(%l\\,%c): %t%*[a-z] TS%n: %m", "%C  %m", REST],
  zig: ["zig build", ...C],
};

function useBuiltIn(state: State, name: string, bang: boolean): State {
  if (!Object.hasOwn(COMPILERS, name)) {
    throw new UserError(`Compiler not supported: ${name}. :compiler lists those that are`, 666);
  }
  const [program, ...formats] = COMPILERS[name];
  const reach = bang ? "both" : "local";
  if (program) state = setOption(state, "makeprg", program, reach);
  return setOption(state, "errorformat", formats.join(","), reach);
}

/** Such a script ends at once if `current_compiler` is set (`:help write-compiler-plugin`). */
function runScripts(state: State, paths: readonly string[], bang: boolean): State {
  const define = `command! -nargs=* CompilerSet set${bang ? "" : "local"} <args>`;
  return sequence(
    state,
    (state) => runLines(state, ["unlet! g:current_compiler b:current_compiler", define]),
    (state) => sourceAll(state, paths),
    (state) => runLines(state, ["delcommand CompilerSet", "unlet! g:current_compiler"]),
  );
}

function choose(state: State, { argument: name, bang }: ExCall): State {
  if (name === "") return print(state, Object.keys(COMPILERS).join("\n"));
  return findInRuntime(state, [`compiler/${name}.vim`], "", (state, paths) =>
    sequence(
      state,
      (state) => paths.length > 0 ? runScripts(state, paths, bang) : useBuiltIn(state, name, bang),
      (state) => setVariable(state, `${bang ? "g" : "b"}:current_compiler`, name),
    ));
}

export const compilerCommand: ExCommand = {
  help: "Set 'makeprg' and 'errorformat' for a tool, in this buffer or with ! in all",
  bang: true,
  argument: "text",
  complete: () => Object.keys(COMPILERS),
  run: choose,
};
