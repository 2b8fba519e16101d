/** Telling the late rest of a key's sequence, which a slow link has cut off, from what people type. */

/** How long after its Esc the rest of a sequence is known for that, in milliseconds. */
export const TAIL_TIME = 500;

/** With a number or a capital after `[`, or as the whole of a read, these are no typed commands. */
const TAIL =
  /^(?:\[(?:[\d?>]|<\d|[A-HOZ]|M[^]{3}|\[[A-E]|[IPQRS](?:$|\x1b))|O(?:[\d;]*[A-FHIMP-SXa-dj-y])(?:$|\x1b))/;
const RXVT_TAIL = /^\[[a-d](?:$|\x1b)/;
/** What is left of a reply, mouse report or paste. Nobody types these, however late they come. */
const REPLY_TAIL =
  /^(?:\[(?:[?>][\d;]+(?:\$y|[cu])|<\d+;\d+;\d+[Mm]|\d+;\d+R|200~)|\]\d+;rgb:|P>\|)/;

/** Whether `text`, which came soon after an Esc, is the rest of a sequence. */
export function isTail(text: string, rxvt: boolean): boolean {
  return TAIL.test(text) || (rxvt && RXVT_TAIL.test(text)) || isReplyTail(text);
}

export function isReplyTail(text: string): boolean {
  return REPLY_TAIL.test(text);
}
