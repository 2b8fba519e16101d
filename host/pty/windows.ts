/** Pseudo-terminals through ConPTY, which Windows has had since version 10 1809. */
import type { Size } from "../../core/features/terminal/requests.ts";
import { commandLine } from "../windows/command_line.ts";
import { backslashed, wide, windowsLibrary } from "../windows/library.ts";
import type { Program, Pty } from "./pty.ts";

type Handle = bigint;

const TRANSFER = {
  parameters: ["usize", "buffer", "u32", "buffer", "pointer"],
  result: "i32",
  nonblocking: true,
} as const;

const kernel = windowsLibrary("kernel32.dll", {
  CreatePipe: { parameters: ["buffer", "buffer", "pointer", "u32"], result: "i32" },
  CreatePseudoConsole: { parameters: ["u32", "usize", "usize", "u32", "buffer"], result: "i32" },
  ResizePseudoConsole: { parameters: ["usize", "u32"], result: "i32" },
  // It may wait until the last output has been read.
  ClosePseudoConsole: { parameters: ["usize"], result: "void", nonblocking: true },
  InitializeProcThreadAttributeList: {
    parameters: ["buffer", "u32", "u32", "buffer"],
    result: "i32",
  },
  UpdateProcThreadAttribute: {
    parameters: ["buffer", "u32", "usize", "usize", "usize", "pointer", "pointer"],
    result: "i32",
  },
  DeleteProcThreadAttributeList: { parameters: ["buffer"], result: "void" },
  CreateProcessW: {
    parameters: [
      "pointer",
      "buffer",
      "pointer",
      "pointer",
      "i32",
      "u32",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "i32",
  },
  WaitForSingleObject: { parameters: ["usize", "u32"], result: "u32" },
  GetExitCodeProcess: { parameters: ["usize", "buffer"], result: "i32" },
  ReadFile: TRANSFER,
  WriteFile: TRANSFER,
  CloseHandle: { parameters: ["usize"], result: "i32" },
  GetLastError: { parameters: [], result: "u32" },
});

const ATTRIBUTE_PSEUDOCONSOLE = 0x20016n;
const EXTENDED_STARTUPINFO_PRESENT = 0x80000;
const CREATE_UNICODE_ENVIRONMENT = 0x400;
const STARTF_USESTDHANDLES = 0x100;
const WAIT_TIMEOUT = 0x102;
/** The size of STARTUPINFOEXW, and where two of its fields lie. */
const STARTUP = { size: 112, flags: 60, attributes: 104 };

const MOST_READ = 1 << 16;
/** The program's end is polled for, since a wait would hold one of Deno's few threads. */
const POLL_MILLISECONDS = 100;

function coordinates({ rows, columns }: Size): number {
  return rows << 16 | columns;
}

function createPipe(): [reading: Handle, writing: Handle] {
  const [reading, writing] = [new BigUint64Array(1), new BigUint64Array(1)];
  if (!kernel().CreatePipe(reading, writing, null, MOST_READ)) {
    throw new Error("the system has no pipe to give");
  }
  return [reading[0], writing[0]];
}

/** Windows wants the names in order, and each once whatever its case; the later one counts. */
function environmentBlock(env: Program["env"]): Uint16Array<ArrayBuffer> {
  const entries = new Map(
    Object.entries(env).map(([name, value]) => [name.toUpperCase(), `${name}=${value}\0`]),
  );
  return wide([...entries.keys()].sort().map((name) => entries.get(name)).join(""));
}

function startProcess(
  { argv, cwd, env, windowsRawArguments }: Program,
  console: Handle,
): { process: Handle; pid: number } {
  const system = kernel();
  const cmd = `${Deno.env.get("SystemRoot")}\\System32\\cmd.exe`;
  const line = wide(commandLine(argv, windowsRawArguments, cmd));
  const size = new BigUint64Array(1);
  system.InitializeProcThreadAttributeList(null, 1, 0, size);
  const list = new Uint8Array(new ArrayBuffer(Number(size[0])));
  system.InitializeProcThreadAttributeList(list, 1, 0, size);
  system.UpdateProcThreadAttribute(list, 0, ATTRIBUTE_PSEUDOCONSOLE, console, 8n, null, null);
  const startup = new DataView(new ArrayBuffer(STARTUP.size));
  startup.setUint32(0, STARTUP.size, true);
  // The program would inherit a stream that is not the console. With none named, it gets its own.
  if (![Deno.stdin, Deno.stdout, Deno.stderr].every((stream) => stream.isTerminal())) {
    startup.setUint32(STARTUP.flags, STARTF_USESTDHANDLES, true);
  }
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(list));
  startup.setBigUint64(STARTUP.attributes, address, true);
  const made = new BigUint64Array(3);
  const isStarted = system.CreateProcessW(
    null,
    line,
    null,
    null,
    0,
    EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT,
    environmentBlock(env),
    wide(backslashed(cwd)),
    startup,
    made,
  );
  const code = system.GetLastError();
  system.DeleteProcThreadAttributeList(list);
  if (!isStarted) throw new Error(`Windows cannot start ${argv[0]} (error ${code})`);
  const [process, thread, ids] = made;
  system.CloseHandle(thread);
  return { process, pid: Number(ids & 0xffffffffn) };
}

export class WindowsPty implements Pty {
  readonly pid: number;
  readonly status: Promise<number>;
  readonly #console: Handle;
  readonly #input: Handle;
  readonly #output: Handle;
  #writing: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  constructor(program: Program, size: Size) {
    const { CreatePseudoConsole, CloseHandle } = kernel();
    const [[keys, input], [output, screen]] = [createPipe(), createPipe()];
    const made = new BigUint64Array(1);
    const failure = CreatePseudoConsole(coordinates(size), keys, screen, 0, made);
    for (const handle of [keys, screen]) CloseHandle(handle);
    [this.#console, this.#input, this.#output] = [made[0], input, output];
    try {
      if (failure) throw new Error("the system has no pseudo-terminal to give");
      const { process, pid } = startProcess(program, this.#console);
      this.pid = pid;
      this.status = this.#awaitEnd(process);
    } catch (error) {
      CloseHandle(output);
      this.#close();
      throw error;
    }
  }

  /** The pipe ends only when the console has been closed and has sent its last output. */
  async read(): Promise<Uint8Array | undefined> {
    const [space, count] = [new Uint8Array(MOST_READ), new Uint32Array(1)];
    if (await kernel().ReadFile(this.#output, space, MOST_READ, count, null)) {
      return space.subarray(0, count[0]);
    }
    kernel().CloseHandle(this.#output);
    return undefined;
  }

  write(bytes: Uint8Array): void {
    if (this.#isClosed || bytes.length === 0) return;
    const count = new Uint32Array(1);
    this.#writing = this.#writing.then(() =>
      kernel().WriteFile(this.#input, bytes as BufferSource, bytes.length, count, null)
    );
  }

  resize(size: Size): void {
    if (!this.#isClosed) kernel().ResizePseudoConsole(this.#console, coordinates(size));
  }

  async #awaitEnd(process: Handle): Promise<number> {
    const { WaitForSingleObject, GetExitCodeProcess, CloseHandle } = kernel();
    while (WaitForSingleObject(process, 0) === WAIT_TIMEOUT) {
      await new Promise((next) => setTimeout(next, POLL_MILLISECONDS));
    }
    const code = new Int32Array(1);
    GetExitCodeProcess(process, code);
    CloseHandle(process);
    this.#close();
    return code[0];
  }

  #close(): void {
    this.#isClosed = true;
    if (this.#console !== 0n) kernel().ClosePseudoConsole(this.#console);
    this.#writing.then(() => kernel().CloseHandle(this.#input));
  }
}
