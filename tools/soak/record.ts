/** Keeps what led to each fault in a file, since a long run's output is easily lost. */
export class FaultRecord {
  /** `command` repeats the run. */
  constructor(readonly path: string, private readonly command: string) {}

  /** Written at once, so that it outlasts a run that is killed. */
  add(fault: string, details: object): void {
    const line = JSON.stringify({ command: this.command, fault, ...details });
    Deno.writeTextFileSync(this.path, `${line}\n`, { append: true });
  }
}
