import type {
  ProgressToken,
  WorkDoneProgressBegin,
  WorkDoneProgressEnd,
  WorkDoneProgressReport,
} from "vscode-languageserver-protocol";
import { brief } from "../../core/features/lsp/servers.ts";

export interface ProgressParams {
  readonly token: ProgressToken;
  readonly value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;
}

const TITLE_LENGTH = 24;

/** The long jobs that a server has under way. */
export class Progress {
  readonly #jobs = new Map<ProgressToken, { title: string; percentage?: number }>();

  update({ token, value }: ProgressParams): void {
    const title = value.kind === "begin" ? value.title : this.#jobs.get(token)?.title;
    if (value.kind === "end" || title === undefined) this.#jobs.delete(token);
    else this.#jobs.set(token, { title: brief(title, TITLE_LENGTH), percentage: value.percentage });
  }

  /** The oldest of them, as in "Indexing 40%". */
  get summary(): string | undefined {
    const [job] = this.#jobs.values();
    if (typeof job?.percentage !== "number") return job && (job.title || "working");
    return `${job.title} ${Math.round(job.percentage)}%`;
  }
}
