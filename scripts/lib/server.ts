import { setTimeout as sleep } from "node:timers/promises";

/** The only address that a test's server listens on. */
export const LOOPBACK = "127.0.0.1";

/** Long enough for a Java server on a busy machine. A server that is ready ends the wait early. */
const PATIENCE_MS = 300_000;
const POLL_MS = 250;

/** A port of the loopback address that nothing listens on. */
export function freePort(): number {
  using listener = Deno.listen({ hostname: LOOPBACK, port: 0 });
  return listener.addr.port;
}

/** A program that runs until its `await using` block ends. */
export class Server implements AsyncDisposable {
  readonly #process: Deno.ChildProcess;
  readonly #output: Promise<Deno.CommandOutput>;
  #hasEnded = false;

  constructor(
    readonly name: string,
    [program, ...args]: string[],
    readonly stopSignal: Deno.Signal,
    options: Pick<Deno.CommandOptions, "cwd" | "uid" | "gid">,
  ) {
    const streams = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    this.#process = new Deno.Command(program, { ...options, ...streams, args }).spawn();
    this.#output = this.#process.output().finally(() => this.#hasEnded = true);
  }

  /** The id of its process. */
  get pid(): number {
    return this.#process.pid;
  }

  /** Repeats `probe` until it succeeds. If the server ends or takes too long, throws its log. */
  async waitUntil(probe: () => Promise<unknown>): Promise<void> {
    let cause: unknown;
    for (const end = Date.now() + PATIENCE_MS; !this.#hasEnded && Date.now() < end;) {
      try {
        await probe();
        return;
      } catch (error) {
        cause = error;
        await sleep(POLL_MS);
      }
    }
    await this[Symbol.asyncDispose]();
    const { stdout, stderr } = await this.#output;
    const log = await new Blob([stdout, stderr]).text();
    throw new Error(`Cannot start ${this.name}. Its log ends:\n${log.slice(-4000)}`, { cause });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#hasEnded) this.#process.kill(this.stopSignal);
    await this.#output;
  }
}

/** A running database, which is stopped and removed when its `await using` block ends. */
export interface Database extends AsyncDisposable {
  /** Runs one statement and returns its rows as records. */
  query(sql: string): Promise<Record<string, unknown>[]>;
  /** Its processes. */
  servers: readonly Server[];
}
