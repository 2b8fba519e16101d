import { requestType } from "../../engine/request.ts";

export interface Finding {
  /** "missing" is for what Jute can do without. */
  readonly verdict: "ok" | "missing" | "error";
  readonly name: string;
  readonly detail: string;
}

export interface Section {
  readonly title: string;
  readonly findings: readonly Finding[];
}

// The terminal, the parser and the host know nothing of each other, so each is asked in turn.
export const checkTerminal = requestType<undefined, readonly Section[]>("abilities.check");
export const checkGrammars = requestType<undefined, readonly Section[]>("grammars.check");
export const checkSystem = requestType<undefined, readonly Section[]>("health.check");
