/**
 * A mistake in what the user asked for. Throwing one undoes the step in progress, shows the message
 * and stops the running macro.
 */
export class UserError extends Error {}
