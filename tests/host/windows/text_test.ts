import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { Buffer } from "node:buffer";
import { toUtf8 } from "../../../host/windows/code_page.ts";
import { commandLine } from "../../../host/windows/command_line.ts";

Deno.test("arguments are quoted for a program, and for a batch file", () => {
  const line = (argv, isRaw = false) => commandLine(argv, isRaw, "cmd.exe");
  assert.equal(
    line(["C:/my bin/a.exe", "x\\y", "", 'say \\"hi"', "a b\\"]),
    String.raw`"C:\my bin\a.exe" x\y "" "say \\\"hi\"" "a b\\"`,
  );
  assert.equal(line(["cmd.exe", "/c", '"echo "a""'], true), '"cmd.exe" /c "echo "a""');
  assert.equal(
    line(["C:/npm.CMD", "run", 'a"&b', "%PATH%"]),
    '"cmd.exe" /d /e:on /v:off /s /c "C:\\npm.CMD run "a""&b" "%%cd:~,%PATH%%cd:~,%""',
  );
  assert.throws(() => line(["a.bat", "x\ny"]), /line break/);
});

Deno.test("output in UTF-8 and in the code page is read wherever its pieces end", async () => {
  const bytes = Buffer.concat([
    Buffer.from("é漢\r\n"),
    iconv.encode("表示 ソ\r\n", "cp932"),
    Buffer.from("end 😀"),
  ]);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const output = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)])
      .pipeThrough(toUtf8((line) => iconv.decode(line, "cp932")));
    assert.equal(await new Response(output).text(), "é漢\r\n表示 ソ\r\nend 😀");
  }
});
