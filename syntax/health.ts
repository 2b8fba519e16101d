import { handle, type Link, type Service } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { checkGrammars, type Finding } from "../core/features/health/requests.ts";
import { userLanguagesFolder } from "../core/workbench/languages/language.ts";
import { LANGUAGES } from "../core/workbench/languages/table.ts";
import { PARSE_DEADLINE } from "../core/features/syntax/limits.ts";
import { workerUrl } from "./assets.ts";
import { Connection } from "./connection.ts";
import { readUserLanguages } from "./user_languages.ts";

/** Colours a word in each language, in a worker of its own: that loads each parser and query. */
async function probe(state: State): Promise<Finding[]> {
  const problems: string[] = [];
  const folder = userLanguagesFolder(state);
  const own = readUserLanguages(folder, problems);
  const languages = [...own, ...LANGUAGES];
  const spawn = (): Worker => new Worker(workerUrl(), { type: "module" });
  const worker = new Connection(spawn, { languages: own, deadline: PARSE_DEADLINE }, () => {});
  const findings = problems.map((detail): Finding => ({
    verdict: "error",
    name: "config",
    detail,
  }));
  // The built-in TextMate grammars lie in one file, so one of them stands for all.
  const sample = LANGUAGES.find(({ textmate }) => textmate);
  const probed = languages.filter((language) =>
    language.grammar || language === sample || (language.textmate && !LANGUAGES.includes(language))
  );
  for (const name of new Set(probed.map(({ name }) => name))) {
    findings.push(
      await worker.run("color", name, "word").then(
        (): Finding => ({ verdict: "ok", name, detail: "" }),
        ({ message }: Error): Finding => ({ verdict: "error", name, detail: message }),
      ),
    );
  }
  worker.close();
  return findings;
}

export function startService(link: Link): Service {
  return {
    handlers: [
      handle(
        checkGrammars,
        async () => [{ title: "Grammars", findings: await probe(link.state()) }],
      ),
    ],
  };
}
