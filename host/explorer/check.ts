/** Finds what would stop a plan, before any of it is done. */
import { accessSync, constants } from "node:fs";
import { baseName, isWithin, lineage, parentOf } from "../../core/base/path.ts";
import type { Obstacle, Operation, Plan } from "../../core/features/explorer/requests.ts";
import { tryTo } from "../files/errors.ts";
import { exists, realPath } from "../files/stat.ts";
import { leadsToFolder } from "./list.ts";
import { NAME_TAKEN, reasonOf } from "./transfer.ts";

const LONGEST_NAME = 255;

export function nearestExisting(path: string): string {
  return lineage(path).find(exists) ?? path;
}

/** Whether the two are one name, on a file system that ignores case. */
export function differsOnlyInCase(from: string, to: string): boolean {
  const isListed = (): boolean =>
    [...Deno.readDirSync(parentOf(to))].some(({ name }) => name === baseName(to));
  return from.toLowerCase() === to.toLowerCase() && exists(to) && tryTo(isListed) === false;
}

function checkWritable(folder: string): void {
  if (!leadsToFolder(folder)) throw new Error(`${baseName(folder)} is not a folder`);
  accessSync(folder, constants.W_OK);
}

/** Links are resolved, as they can lead back into the folder by another name. */
function checkOutside(from: string, folder: string, complaint: string): void {
  if (Deno.lstatSync(from).isDirectory && isWithin(realPath(folder), realPath(from))) {
    throw new Error(complaint);
  }
}

class Checker {
  readonly #leaving: ReadonlySet<string | undefined>;
  readonly #arriving: ReadonlyMap<string | undefined, Operation>;

  constructor(private readonly plan: Plan) {
    const { operations } = plan;
    this.#leaving = new Set(
      operations.filter(({ kind }) => kind !== "copy").map(({ from }) => from),
    );
    this.#arriving = new Map(operations.map((operation) => [operation.to, operation]));
  }

  /** Throws the reason why the operation cannot be done. */
  check({ kind, from, to, isFolder }: Operation): void {
    if (from !== undefined) {
      if (!exists(from)) {
        const isGarbled = from.includes("\ufffd");
        throw new Error(isGarbled ? "its name is not valid UTF-8" : "it is no longer there");
      }
      if (leadsToFolder(from) !== isFolder) throw new Error("something else has taken its place");
      if (kind !== "copy") checkWritable(parentOf(from));
      else if (!Deno.lstatSync(from).isSymlink) accessSync(from, constants.R_OK);
    }
    if (kind !== "trash") return this.#checkTarget(to, from);
    const trash = nearestExisting(this.plan.trash);
    checkOutside(from, trash, "the trash is inside it");
    const isUsable = tryTo(() => (checkWritable(trash), true));
    if (!isUsable) throw new Error(`the trash, ${this.plan.trash}, cannot be written to`);
  }

  #checkTarget(to: string, from: string | undefined): void {
    if (to.split("/").some((name) => new TextEncoder().encode(name).length > LONGEST_NAME)) {
      throw new Error("the name is too long");
    }
    const [carrier] = lineage(to).slice(1).flatMap((path) => this.#arriving.get(path) ?? []);
    if (carrier && !carrier.isFolder) {
      throw new Error(`${baseName(carrier.to ?? "")} is not a folder`);
    }
    if (carrier?.kind === "create") return;
    // Inside a folder that is yet to arrive, it is that folder's present content that counts.
    const present = carrier ? carrier.from + to.slice(carrier.to?.length) : to;
    const parts = lineage(present).filter((path) => path.length > (carrier?.from.length ?? 0));
    // A copy holds all that its original holds now, whatever leaves that.
    const vacated = carrier?.kind === "copy"
      ? undefined
      : parts.findLast((path) => this.#leaving.has(path));
    const isTaken = vacated === undefined && exists(present);
    if (isTaken && !(from && this.#leaving.has(from) && differsOnlyInCase(from, to))) {
      throw new Error(NAME_TAKEN);
    }
    const folder = nearestExisting(parentOf(vacated ?? present));
    checkWritable(folder);
    if (from !== undefined) checkOutside(from, folder, "that would put it inside itself");
  }
}

export function check(plan: Plan): Obstacle | undefined {
  const checker = new Checker(plan);
  for (const [index, operation] of plan.operations.entries()) {
    try {
      checker.check(operation);
    } catch (error) {
      return { index, reason: reasonOf(error) };
    }
  }
  return undefined;
}
