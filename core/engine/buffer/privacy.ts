import { bufferField } from "../field.ts";

/**
 * Set for a buffer that an autocommand gave 'noswapfile' before it was read, as those do that decrypt
 * a file. Nothing of its text may be stored.
 */
export const isPrivate = bufferField(false);
