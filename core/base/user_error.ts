/**
 * A mistake in what the user asked for. Throwing one undoes the step in progress, shows the message
 * and stops the running macro.
 */
export class UserError extends Error {
  /** `code` is the number that Vim gives this error, by which scripts catch it: 492 for E492. */
  constructor(message: string, readonly code?: number) {
    super(message);
  }
}

/** An error as scripts read it. */
export function numbered({ code, message }: UserError): string {
  return code === undefined ? message : `E${code}: ${message}`;
}

/** What an exception says, whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
