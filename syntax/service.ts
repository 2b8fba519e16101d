import { colorText } from "../core/workbench/languages/colors.ts";
import { handle, type Link, type Service } from "../core/engine/service.ts";
import { userLanguagesFolder } from "../core/workbench/languages/language.ts";
import type { Language } from "../core/workbench/languages/entry.ts";
import { findLanguage, LANGUAGES } from "../core/workbench/languages/table.ts";
import { MAX_PARSED_LENGTH, PARSE_DEADLINE } from "../core/features/syntax/limits.ts";
import { colorRows } from "../core/features/syntax/line_colors.ts";
import {
  findIndents,
  type IndentQuestion,
  readSettings,
  readTree,
} from "../core/features/syntax/requests.ts";
import { styledRows } from "../core/features/syntax/spans.ts";
import type { Row } from "../core/engine/decoration.ts";
import { workerUrl } from "./assets.ts";
import { WorkerLost } from "./connection.ts";
import { indentLines, type Surveyor } from "./indent/mod.ts";
import { isStep, Walk } from "./indent/walk.ts";
import type { Indents } from "../core/engine/indenter.ts";
import { Mirror } from "./mirror.ts";
import { Painter } from "./painter.ts";
import { readUserLanguages } from "./user_languages.ts";

export interface Setup {
  readonly spawn: () => Worker;
  /** For one parse, in milliseconds. */
  readonly deadline: number;
}

const USUAL: Setup = {
  spawn: () => new Worker(workerUrl(), { type: "module" }),
  deadline: PARSE_DEADLINE,
};

export async function startService(
  link: Link,
  { spawn, deadline }: Setup = USUAL,
): Promise<Service> {
  const problems: string[] = [];
  const own = await readUserLanguages(
    userLanguagesFolder(link.state()),
    link.readTextFile,
    problems,
  );
  const languages = [...own, ...LANGUAGES];
  const mirror = new Mirror(spawn, { languages: own, deadline });
  const painter = link.state().world.headless ? undefined : new Painter(link, mirror);
  const { worker } = mirror;
  const walk = new Walk();
  const surveyor: Surveyor = {
    languages,
    survey: (...args) => retried(() => worker.run("survey", ...args)),
  };
  const indents = (question: IndentQuestion): Indents | Promise<Indents> =>
    isStep(question)
      ? walk.continued(question) ?? indentLines(surveyor, question, walk)
      : retried(() => worker.run("indent", question));

  return {
    handlers: [
      handle(readSettings, () => ({ languages, problems: problems.splice(0) })),
      handle(findIndents, indents),
      handle(colorText, ({ language, text }) => colored(mirror, languages, language, text)),
      handle(
        readTree,
        ({ buffer, topic, range }) =>
          mirror.languageOf(buffer) && mirror.obstacle(buffer) === undefined
            ? mirror.run(buffer, (sync) => worker.run("read", sync, topic, range))
            : undefined,
      ),
    ],
    observe: () => painter?.wake(),
    shutdown(): void {
      painter?.stop();
      worker.close();
    },
  };
}

/** Another job may have been the death of the worker. */
function retried<T>(job: () => Promise<T>): Promise<T> {
  return job().catch((error) => error instanceof WorkerLost ? job() : Promise.reject(error));
}

async function colored(
  { worker }: Mirror,
  languages: readonly Language[],
  name: string,
  text: string,
): Promise<Row[]> {
  const language = findLanguage(languages, name);
  const plain = (): Row[] => colorRows(language?.name ?? "", text);
  if (!(language?.grammar ?? language?.textmate) || text.length > MAX_PARSED_LENGTH) return plain();
  return await worker.run("color", name, text).then((spans) => styledRows(text, spans), plain);
}
