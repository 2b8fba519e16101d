import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PacedReader } from "../../../host/process/reader.ts";

function framed(message, extraHeader = "") {
  const body = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}\r\n${extraHeader}\r\n${body}`;
}

/** What the reader makes of `output` when it comes in pieces of `size` bytes. */
async function read(output, size) {
  const bytes = Buffer.from(output);
  const pieces = Array.from(
    { length: Math.ceil(bytes.length / size) },
    (_, index) => bytes.subarray(index * size, (index + 1) * size),
  );
  const found = { messages: [], stray: "", errors: [] };
  const reader = new PacedReader(ReadableStream.from(pieces), (text) => found.stray += text);
  reader.onError(({ message }) => found.errors.push(message));
  reader.listen((message) => found.messages.push(message));
  await new Promise((resolve) => reader.onClose(resolve));
  return found;
}

Deno.test("messages are found wherever the output is cut, and stray text is set aside", async () => {
  const messages = [{ a: "😀語" }, { b: "Content-Length: 1\r\n\r\n" }];
  const output = `${framed(messages[0])}hello\n${framed(messages[1], "Content-Type: x\r\n")}`;
  for (const size of [1, 2, 7, 1000]) {
    assert.deepEqual(await read(output, size), { messages, stray: "hello\n", errors: [] });
  }
});

Deno.test("an absurd length ends the connection", async () => {
  const { errors } = await read("Content-Length: 99999999999\r\n\r\n", 100);
  assert.match(errors.join(), /99999999999 bytes/);
});
