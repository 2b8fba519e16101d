/**
 * A mistake in what the user asked for. Throwing one undoes the step in progress, shows the message
 * and stops the running macro.
 *
 * It counts as an `Error` but does not call that constructor, which records a stack that nobody
 * reads. For an error made at a module's top level, V8 would parse the whole bundle again.
 */
export class UserError implements Error {
  declare readonly name: string;

  /** `code` is the number that Vim gives this error, by which scripts catch it: 492 for E492. */
  constructor(readonly message: string, readonly code?: number) {}
}
Object.setPrototypeOf(UserError.prototype, Error.prototype);

/** An error as scripts read it. */
export function numbered({ code, message }: UserError): string {
  return code === undefined ? message : `E${code}: ${message}`;
}

/** What an exception says, whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
