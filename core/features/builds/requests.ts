import { requestType } from "../../engine/request.ts";
import type { DirectJob } from "../../workbench/jobs/requests.ts";

export interface ProjectTask extends DirectJob {
  /** As the project calls it. */
  readonly name: string;
  /** What it runs, where the project says. */
  readonly detail: string;
}

/** The tasks of each folder, in that order. Nothing is run to find them. */
export const findTasks = requestType<
  readonly string[],
  { readonly tasks: readonly ProjectTask[]; readonly problems: readonly string[] }
>("tasks.find");
