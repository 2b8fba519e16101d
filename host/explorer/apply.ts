/**
 * Carries out a plan. Copies are made first, while their originals are in place. Then things arrive
 * from the top of the tree down, and whatever is in the way and has yet to leave is set aside. No
 * step replaces or removes anything, so a failure at any point loses nothing.
 */
import { baseName, isWithin, lineage, parentOf } from "../../core/base/path.ts";
import type { Obstacle, Operation, Outcome, Plan } from "../../core/features/explorer/requests.ts";
import { binsFor } from "./bins/choice.ts";
import { check, differsOnlyInCase, nearestExisting } from "./check.ts";
import { leadsToFolder } from "./list.ts";
import { claim, copy, discard, LeftBehind, move, reasonOf, sparePath } from "./transfer.ts";
import { moveToTrash } from "./trash.ts";

interface Step {
  readonly index: number;
  readonly operation: Operation;
  /** Where the thing to move is by now; for a copy, the copy. */
  at: string | undefined;
  /** The name that it had before it was set aside. */
  formerName: string | undefined;
  isDone: boolean;
}

class Run {
  readonly #steps: readonly Step[];
  /** The steps that are not done, by `at`. */
  readonly #waiting: Map<string, Step> = new Map();
  /** A step that failed has made folders, or moved a part of one. */
  #hasTraces: boolean = false;

  constructor(private readonly plan: Plan) {
    this.#steps = plan.operations.map((operation, index) => {
      const step: Step = { index, operation, at: undefined, formerName: undefined, isDone: false };
      if (operation.kind !== "copy") this.#place(step, operation.from);
      return step;
    });
  }

  async outcome(): Promise<Outcome> {
    const obstacle = await this.#work();
    if (obstacle) await this.#tidy();
    const moves = this.#steps.flatMap(({ operation: { kind, from }, at }) =>
      kind === "create" || kind === "copy" || at === from ? [] : [[from, at] as const]
    );
    const done = this.#steps.filter(({ isDone }) => isDone).map(({ index }) => index);
    const isUntouched = done.length === 0 && moves.length === 0 && !this.#hasTraces;
    return { done, obstacle, moves: new Map(moves), isUntouched };
  }

  async #work(): Promise<Obstacle | undefined> {
    const depth = (path: string = ""): number => path.split("/").length;
    const ofKind = (...kinds: Operation["kind"][]): Step[] =>
      this.#steps.filter(({ operation }) => kinds.includes(operation.kind));
    const arrivals = ofKind("create", "move", "copy")
      .sort((a, b) => depth(a.operation.to) - depth(b.operation.to));
    const deletions = ofKind("trash")
      .sort((a, b) => depth(b.operation.from) - depth(a.operation.from));
    const phases: [Step[], (step: Step) => Promise<void>][] = [
      [ofKind("copy"), (step) => this.#prepareCopy(step)],
      [deletions, (step) => this.#holdsOthers(step) ? Promise.resolve() : this.#trash(step)],
      [arrivals, (step) => this.#arrive(step)],
      [deletions, (step) => this.#trash(step)],
    ];
    for (const [steps, perform] of phases) {
      for (const step of steps) {
        try {
          if (!step.isDone) await perform(step);
        } catch (error) {
          this.#hasTraces ||= error instanceof LeftBehind;
          return { index: step.index, reason: reasonOf(error) };
        }
      }
    }
    return undefined;
  }

  #place(step: Step, path: string | undefined): void {
    if (step.at !== undefined && this.#waiting.get(step.at) === step) this.#waiting.delete(step.at);
    step.at = path;
    if (path !== undefined && !step.isDone) this.#waiting.set(path, step);
  }

  #holdsOthers({ at = "", operation }: Step): boolean {
    return operation.isFolder &&
      this.#waiting.keys().some((path) => path !== at && isWithin(path, at));
  }

  /** What is in a folder goes with it. */
  async #move(step: Step, to: string): Promise<void> {
    const { at: from = "", operation } = step;
    await move(from, to);
    for (const other of operation.isFolder ? this.#steps : [step]) {
      const { at } = other;
      if (at !== undefined && isWithin(at, from)) this.#place(other, to + at.slice(from.length));
    }
  }

  /** The copy waits near its target, but outside all that will move or be copied itself. */
  async #prepareCopy(step: Step): Promise<void> {
    const { from = "", to = "" } = step.operation;
    const isSource = (path: string): boolean =>
      this.plan.operations.some((operation) => operation.from === path);
    const source = lineage(to).findLast(isSource);
    const near = nearestExisting(parentOf(source ?? to));
    const path = sparePath(leadsToFolder(near) ? near : parentOf(near), baseName(to));
    await copy(from, path);
    this.#place(step, path);
  }

  async #setAside(step: Step): Promise<void> {
    const { at = "" } = step;
    await this.#move(step, sparePath(parentOf(at), baseName(at)));
    step.formerName ??= baseName(at);
  }

  async #arrive(step: Step): Promise<void> {
    const { kind, to = "", isFolder } = step.operation;
    const blocker = this.#waiting.get(
      lineage(to).findLast((path) => this.#waiting.has(path)) ?? "",
    );
    if (blocker) await this.#setAside(blocker);
    if (step.at !== undefined && differsOnlyInCase(step.at, to)) await this.#setAside(step);
    this.#hasTraces ||= !leadsToFolder(parentOf(to));
    await Deno.mkdir(parentOf(to), { recursive: true });
    if (kind === "create") await claim(to, isFolder);
    else await this.#move(step, to);
    step.isDone = true;
    this.#place(step, to);
  }

  async #trash(step: Step): Promise<void> {
    const { at = "", operation: { from = "" } } = step;
    await moveToTrash(binsFor(this.plan.trash, at), at, from);
    step.isDone = true;
    this.#place(step, undefined);
  }

  /** Drops unused copies, and gives back their names to things set aside, where those are free. */
  async #tidy(): Promise<void> {
    for (const step of this.#steps) {
      const { at, formerName, isDone, operation } = step;
      if (isDone || at === undefined) continue;
      if (operation.kind === "copy") await discard(at);
      else if (formerName !== undefined) {
        await this.#move(step, at.slice(0, -baseName(at).length) + formerName).catch(() => {});
      }
    }
  }
}

/** The folders may have changed while the user read the list, so it is checked once more. */
export async function apply(plan: Plan): Promise<Outcome> {
  const obstacle = check(plan);
  return obstacle
    ? { done: [], obstacle, moves: new Map(), isUntouched: true }
    : await new Run(plan).outcome();
}
