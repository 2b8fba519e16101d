import { stateField } from "../engine/field.ts";

/** What the terminal's window is called; without it, what it was called before. Untrusted text. */
export const windowTitle = stateField<string | undefined>(undefined);
