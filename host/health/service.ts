import { handle, type Link, type Service } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { launch } from "../../core/engine/launch.ts";
import { joinPath, lineage } from "../../core/base/path.ts";
import { checkSystem, type Finding, type Section } from "../../core/features/health/requests.ts";
import { isRemote, THIS_SYSTEM, tmuxTools, toolsFor } from "../clipboard/tools.ts";
import { causeOf } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { OTHER_SERVERS } from "../../core/features/lsp/built_in/others.ts";
import { serverHealth } from "../lsp/locate.ts";
import { findProgram } from "../programs.ts";

const PATIENCE_MILLISECONDS = 5000;

/** Runs the program, since being on PATH does not mean that it works. */
async function programVersion(name: string, command: string, without: string): Promise<Finding> {
  const program = findProgram(command);
  if (!program) {
    return { verdict: "missing", name, detail: `${command} is not on PATH: ${without}` };
  }
  try {
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const asked = new Deno.Command(program, { args: ["--version"], signal });
    const { success, code, stdout } = await asked.output();
    if (!success) {
      throw new Error(signal.aborted ? "it does not answer" : `it ends with status ${code}`);
    }
    const [version] = new TextDecoder().decode(stdout).split(/\r?\n/);
    return { verdict: "ok", name, detail: `${version} (${program})` };
  } catch (error) {
    return { verdict: "error", name, detail: `cannot run ${program}: ${causeOf(error)}` };
  }
}

function clipboard(): Finding {
  const names = [...toolsFor("+", THIS_SYSTEM), ...tmuxTools(THIS_SYSTEM).slice(0, 1)].map((
    { copy },
  ) => copy[0]);
  const program = names.map(findProgram).find(Boolean);
  const name = "clipboard";
  if (program) {
    return {
      verdict: "ok",
      name,
      detail: isRemote(THIS_SYSTEM) ? `${program}, and OSC 52` : program,
    };
  }
  const lack = names.length > 0 ? `no ${names.join(" or ")} on PATH` : "no display";
  return { verdict: "missing", name, detail: `${lack}: copying uses the terminal's OSC 52` };
}

/** Those that are installed come first. The less common ones that are not are only counted. */
function servers(state: State): Finding[] {
  const all = serverHealth(state);
  const named = all.filter(({ name, definition, program }) =>
    program || definition !== OTHER_SERVERS[name]
  );
  const findings = named.map(({ name, definition: { command }, program }): Finding =>
    program
      ? { verdict: "ok", name, detail: program }
      : { verdict: "missing", name, detail: `${command[0]} is not on PATH` }
  ).sort((a, b) => Number(b.verdict === "ok") - Number(a.verdict === "ok"));
  const rest = `${all.length - named.length} more`;
  return [...findings, { verdict: "missing", name: rest, detail: "see :help server_list" }];
}

function configFile(path: string): Finding {
  const name = "config";
  if (!exists(path)) return { verdict: "missing", name, detail: `${path} (the defaults apply)` };
  try {
    if (!Deno.statSync(path).isFile) throw new Error("it is not a file");
    Deno.openSync(path).close();
    return { verdict: "ok", name, detail: path };
  } catch (error) {
    return { verdict: "error", name, detail: `cannot read ${path}: ${causeOf(error)}` };
  }
}

/** Writes a file there, or in the nearest folder above that exists, and removes it again. */
function writableFolder(name: string, path: string): Finding {
  const dir = lineage(path).find(exists) ?? path;
  try {
    Deno.removeSync(Deno.makeTempFileSync({ dir, prefix: ".jute-health-" }));
    return { verdict: "ok", name, detail: dir === path ? path : `${path} (made when needed)` };
  } catch (error) {
    return { verdict: "error", name, detail: `cannot write to ${path}: ${causeOf(error)}` };
  }
}

async function sections(state: State): Promise<Section[]> {
  const { config, folders } = launch.get(state);
  const programs = await Promise.all([
    programVersion("git", "git", "no signs, hunks or blame"),
    programVersion("ripgrep", "rg", "Jute's own, slower search is used"),
  ]);
  const paths = [
    configFile(config ?? joinPath(folders.config, "config.toml")),
    writableFolder("state", folders.state),
    writableFolder("data", folders.data),
  ];
  return [
    { title: "Programs", findings: [clipboard(), ...programs] },
    { title: "Paths", findings: paths },
    { title: "Language servers", findings: servers(state) },
  ];
}

export function startService(link: Link): Service {
  return { handlers: [handle(checkSystem, () => sections(link.state()))] };
}
