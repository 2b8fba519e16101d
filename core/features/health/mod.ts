/** `:health` and `jute --health`: what Jute finds on this system. */
import type { Feature } from "../../engine/feature.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { print } from "../../vim/ex/output.ts";
import { checkGrammars, checkSystem, checkTerminal, type Section } from "./requests.ts";
import { ignoredSettings } from "../../vim/ex/assign_option.ts";

const CHECKS = [checkTerminal, checkSystem, checkGrammars];

/** Runs the checks from `index` on. One that breaks is reported among the others. */
function check(state: State, index: number, sections: readonly Section[]): State {
  if (index === CHECKS.length) {
    return print(state, [...sections, ...ignoredSection(state)].map(layOut).join("\n\n"));
  }
  const next = (state: State, found: readonly Section[]): State =>
    check(state, index + 1, [...sections, ...found]);
  const broken = (state: State, detail: string): State =>
    next(state, [{
      title: "Unchecked",
      findings: [{ verdict: "error", name: CHECKS[index].name, detail }],
    }]);
  return ask(state, CHECKS[index], undefined, next, broken);
}

function ignoredSection(state: State): Section[] {
  const findings = ignoredSettings.get(state).map((name) => ({
    verdict: "missing" as const,
    name,
    detail: "",
  }));
  return findings.length === 0
    ? []
    : [{ title: "Accepted from Vim scripts, and without effect", findings }];
}

function layOut({ title, findings }: Section): string {
  const width = Math.max(...findings.map(({ name }) => name.length));
  const lines = findings.map(({ verdict, name, detail }) =>
    `  ${verdict.padEnd(7)}  ${name.padEnd(width)}  ${detail}`.trimEnd()
  );
  return [title, ...lines].join("\n");
}

export const health: Feature = {
  id: "health",
  commands: {
    health: {
      help: "Show what Jute finds on this system",
      aliases: ["checkhealth"],
      run: (state) => check(state, 0, []),
    },
  },
};
