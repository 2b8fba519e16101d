import { handle, type Link, type Service } from "../core/engine/service.ts";
import { checkGrammars, type Finding } from "../core/features/health/requests.ts";
import { userLanguagesFolder } from "../core/workbench/languages/language.ts";
import { LANGUAGES } from "../core/workbench/languages/table.ts";
import { PARSE_DEADLINE } from "../core/features/syntax/limits.ts";
import { workerUrl } from "./assets.ts";
import { Connection } from "./connection.ts";
import { readUserLanguages } from "./user_languages.ts";

/** Loads each parser in a worker of its own, and the queries too of the user's languages. */
async function probe(link: Link): Promise<Finding[]> {
  const problems: string[] = [];
  const folder = userLanguagesFolder(link.state());
  const own = await readUserLanguages(folder, link.readTextFile, problems);
  const spawn = (): Worker => new Worker(workerUrl(), { type: "module" });
  const worker = new Connection(spawn, { languages: own, deadline: PARSE_DEADLINE }, () => {});
  const findings = problems.map((detail): Finding => ({
    verdict: "error",
    name: "config",
    detail,
  }));
  // One type stands for all that share its parser, and one for the file of TextMate grammars.
  const builtIn = Map.groupBy(
    LANGUAGES,
    ({ grammar, textmate }) => grammar?.wasm ?? typeof textmate === "string",
  );
  builtIn.delete(false);
  const probed = [
    ...own.filter(({ grammar, textmate }) => grammar ?? textmate),
    ...builtIn.values().map(([first]) => first),
  ];
  for (const name of new Set(probed.map(({ name }) => name))) {
    const loading = own.some((language) => language.name === name)
      ? worker.run("color", name, "word")
      : worker.run("survey", name, "word\n", { from: 0, to: 0 });
    findings.push(
      await loading.then(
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
        async () => [{ title: "Grammars", findings: await probe(link) }],
      ),
    ],
  };
}
