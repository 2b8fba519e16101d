import type { BufferInfo, Diagnostic, Jute } from "jute";

interface Comment {
  readonly line: number;
  readonly endLine: number;
  readonly column: number;
  readonly endColumn: number;
  readonly level: "error" | "warning" | "info" | "style";
  readonly code: number;
  readonly message: string;
}

async function check(script: string): Promise<Comment[]> {
  const streams = { stdin: "piped", stdout: "piped", stderr: "inherit" } as const;
  const child = new Deno.Command("shellcheck", { args: ["--format=json1", "-"], ...streams })
    .spawn();
  const [{ stdout }] = await Promise.all([
    child.output(),
    new Blob([script]).stream().pipeTo(child.stdin),
  ]);
  return JSON.parse(new TextDecoder().decode(stdout)).comments;
}

function diagnosticOf(comment: Comment, lines: readonly string[]): Diagnostic {
  // ShellCheck counts characters, from 1.
  const at = (line: number, column: number): Diagnostic["from"] => (
    { line: line - 1, column: [...lines[line - 1] ?? ""].slice(0, column - 1).join("").length }
  );
  return {
    from: at(comment.line, comment.column),
    to: at(comment.endLine, comment.endColumn),
    message: `${comment.message} [SC${comment.code}]`,
    severity: comment.level === "style" ? "hint" : comment.level,
  };
}

export default function (jute: Jute): void {
  async function lint({ buffer, filetype }: BufferInfo): Promise<void> {
    if (filetype !== "sh") return;
    const text = await jute.read(buffer), comments = await check(`${text.lines.join("\n")}\n`);
    await jute.diagnose(text, comments.map((comment) => diagnosticOf(comment, text.lines)));
  }
  for (const event of ["FileType", "TextChanged", "InsertLeave"]) jute.on(event, lint);
}
