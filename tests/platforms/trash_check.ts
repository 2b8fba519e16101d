import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { isWindows, Machine, platform } from "./platform.ts";

/** Gives a function that tells whether the system's bin holds `name`. */
function systemBin(machine, name) {
  if (!isWindows) {
    const files = platform.name.startsWith("macos") ? "~/.Trash" : "~/.local/share/Trash/files";
    return () => machine.read(`${files}/${name}`) !== undefined;
  }
  if (platform.wine) {
    // Wine has no Recycle Bin. Its one user always has this number.
    const folder = `${platform.drive}/$Recycle.Bin/S-1-5-21-0-0-0-1000`;
    Deno.mkdirSync(folder, { recursive: true });
    return () => /^\$I(\w{6}\.txt),\$R\1$/.test(readdirSync(folder).sort().join());
  }
  const script = "(New-Object -ComObject Shell.Application).NameSpace(10).Items() | % Name";
  const command = new Deno.Command("powershell.exe", { args: ["-NoProfile", "-Command", script] });
  return () => new TextDecoder().decode(command.outputSync().stdout).includes(name.slice(0, -4));
}

Deno.test("a deleted file goes to the system's bin, and comes back", async () => {
  using machine = new Machine();
  machine.changes = { XDG_DATA_HOME: undefined };
  const name = `gone-${Date.now()}.txt`, isInBin = systemBin(machine, name);
  const folder = platform.wine ? `${platform.drive}/work` : machine.folder;
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/${name}`, "precious");
  await using jute = machine.open(platform.wine ? "C:\\work" : ".");
  await jute.waitFor(name);
  jute.type("dd:w\r");
  await jute.waitFor(/delete +\S*gone/);
  jute.type("y");
  await jute.waitFor("Applied 1 change");
  assert.deepEqual([readdirSync(folder), isInBin()], [[], true]);
  jute.type(`:trash\r${name}\r`);
  await jute.waitFor("Restored");
  assert.deepEqual([Deno.readTextFileSync(`${folder}/${name}`), isInBin()], ["precious", false]);
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});
