import { joinPath } from "../../core/base/path.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { findTasks, type ProjectTask } from "../../core/features/builds/requests.ts";
import { causeOf, tryTo } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";
import { SOURCES } from "./sources.ts";

async function tasksIn(cwd: string, problems: string[]): Promise<ProjectTask[]> {
  const has = (file: string): boolean =>
    tryTo(() => Deno.statSync(joinPath(cwd, file)))?.isFile === true;
  const tasks = new Map<string, ProjectTask>();
  for (const source of SOURCES) {
    const file = source.files.find(has);
    if (file === undefined) continue;
    try {
      for (
        const { name, argv, detail = "" } of source.tasks(
          await readTextFile(joinPath(cwd, file)),
          has,
        )
      ) {
        // Such a name would be taken for an option.
        if (!name.startsWith("-") && !tasks.has(`${argv}`)) {
          tasks.set(`${argv}`, { name, argv, detail: `${detail}`, cwd });
        }
      }
    } catch (error) {
      problems.push(`Cannot use ${joinPath(cwd, file)}: ${causeOf(error)}`);
    }
  }
  return [...tasks.values()];
}

export function startService(): Service {
  const find = handle(findTasks, async (folders) => {
    const problems: string[] = [];
    const found = await Promise.all(folders.map((folder) => tasksIn(folder, problems)));
    return { tasks: found.flat(), problems };
  });
  return { handlers: [find] };
}
