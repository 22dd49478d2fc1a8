/** Starts threads in the way of each runtime, from text, which needs no file and no permission. */

/** One end of the line between two threads. */
export interface Port<Sent, Received> {
  /** The buffers in `given` move to the other thread, and are not copied. */
  send(message: Sent, given?: ArrayBuffer[]): void;
  listen(take: (message: Received) => void): void;
}

/** A thread, as the one that started it sees it. */
export interface Thread<Sent, Received> extends Port<Sent, Received> {
  stop(): void;
}

const WEB_PORT = `({
  send: (message, given = []) => postMessage(message, given),
  listen: (take) => addEventListener("message", (event) => take(event.data)),
})`;
const NODE_PORT = `(({ parentPort }) => ({
  send: (message, given) => parentPort.postMessage(message, given),
  listen: (take) => parentPort.on("message", take),
}))(process.getBuiltinModule("node:worker_threads"))`;

/** How many threads can run beside this one. */
export function spareCores(): number {
  return Math.max(0, (globalThis.navigator?.hardwareConcurrency ?? 1) - 1);
}

/**
 * Calls a function in a new thread, with its port and then the `helpers`. Only their text goes there,
 * so they may use nothing of their files. `onFailure` is called if the thread cannot start or go on.
 */
export function startThread<Sent, Received, Helpers extends ((...args: never[]) => unknown)[]>(
  main: (port: Port<Received, Sent>, ...helpers: Helpers) => void,
  helpers: Helpers,
  onFailure: () => void,
): Thread<Sent, Received> | undefined {
  const programWith = (port: string) => `(${main})(${[port, ...helpers].join()});`;
  try {
    return "Worker" in globalThis
      ? webThread(programWith(WEB_PORT), onFailure)
      : nodeThread(programWith(NODE_PORT), onFailure);
  } catch {
    onFailure();
  }
}

function webThread<Sent, Received>(program: string, onFailure: () => void): Thread<Sent, Received> {
  const url = URL.createObjectURL(new Blob([program], { type: "text/javascript" }));
  const worker = new Worker(url, { type: "module" });
  worker.onmessageerror = worker.onerror = (event: Event) => {
    // Or Deno would end the program.
    event.preventDefault();
    onFailure();
  };
  return {
    send: (message, given = []) => worker.postMessage(message, given),
    listen: (take) => worker.addEventListener("message", (event) => take(event.data)),
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

function nodeThread<Sent, Received>(
  program: string,
  onFailure: () => void,
): Thread<Sent, Received> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(program, { eval: true, execArgv: [] });
  worker.on("error", onFailure).on("messageerror", onFailure).on("exit", onFailure);
  return {
    send: (message, given) => worker.postMessage(message, given),
    listen: (take) => void worker.on("message", take),
    stop: () => void worker.terminate(),
  };
}
