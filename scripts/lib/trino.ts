import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { Trino } from "npm:trino-client@0.2.9";
import { findProgram } from "./commands.ts";
import { temporaryFolder } from "./project.ts";
import { type Database, freePort, LOOPBACK, Server } from "./server.ts";

type Role = "coordinator" | "worker";

// Only the quick compiler and the simplest collector: these servers are short-lived and small.
const JAVA_OPTIONS = ["-Xmx1G", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"];

/** The prefix of conda-forge's trino-server, which has the Java that suits it. */
function condaPrefix(): string {
  return dirname(dirname(Deno.realPathSync(findProgram("trino-server"))));
}

function propertiesOf(role: Role, port: number, coordinatorUrl: string): string {
  return Object.entries({
    "node.id": role,
    "node.environment": "test",
    "node.bind-ip": LOOPBACK,
    "node.internal-address": LOOPBACK,
    "node.external-address": LOOPBACK,
    "http-server.http.port": port,
    "http-server.log.enabled": false,
    "discovery.uri": coordinatorUrl,
    "coordinator": role === "coordinator",
    "node-scheduler.include-coordinator": false,
    "plugin.dir": "plugin",
    "catalog.config-dir": "catalog",
  }).map(([key, value]) => `${key}=${value}\n`).join("");
}

/** Starts one node in `cwd`. Java is run directly, as Trino's launcher needs a `python`. */
async function startNode(cwd: string, role: Role, properties: string): Promise<Server> {
  const prefix = condaPrefix();
  const home = join(prefix, "opt", "trino-server");
  await Deno.mkdir(join(cwd, "catalog"), { recursive: true });
  await Deno.writeTextFile(join(cwd, "catalog", "memory.properties"), "connector.name=memory\n");
  // Loading all the other plugins would take most of the start.
  await Deno.mkdir(join(cwd, "plugin"));
  await Deno.symlink(join(home, "plugin", "memory"), join(cwd, "plugin", "memory"));
  await Deno.writeTextFile(join(cwd, "config.properties"), properties);
  const command = [
    join(prefix, "bin", "java"),
    ...JAVA_OPTIONS,
    ...["-Dconfig=config.properties", `-Djava.io.tmpdir=${cwd}`, "-Dfile.encoding=UTF-8"],
    ...["-cp", join(home, "lib", "*"), "io.trino.server.TrinoServer"],
  ];
  // It holds nothing worth a shutdown.
  return new Server(`Trino's ${role}`, command, "SIGKILL", { cwd });
}

/** The client gives pages of arrays, and reports a failure in a page instead of throwing it. */
async function recordsOf(trino: Trino, sql: string): Promise<Record<string, unknown>[]> {
  const records = [];
  for await (const { columns = [], data = [], error } of await trino.query(sql)) {
    if (error) throw new Error(error.message);
    for (const row of data) {
      records.push(Object.fromEntries(columns.map(({ name }, index) => [name, row[index]])));
    }
  }
  return records;
}

/**
 * Starts a Trino cluster on loopback, and queries it with `trino-client`: a coordinator that only
 * plans, and a worker that keeps the tables of `memory.default`. The nodes' ids are those words.
 */
export async function startTrino(): Promise<Database> {
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(temporaryFolder()).path;
  const port = freePort();
  const url = `http://${LOOPBACK}:${port}`;
  const start = async (role: Role, port: number) =>
    stack.use(await startNode(join(folder, role), role, propertiesOf(role, port, url)));
  const coordinator = await start("coordinator", port);
  // Port 0 is any free one, which the worker then announces.
  const worker = await start("worker", 0);

  const extraHeaders = { "X-Trino-User": "summa" };
  const trino = Trino.create({ server: url, catalog: "memory", schema: "default", extraHeaders });
  const query = (sql: string) => recordsOf(trino, sql);
  const nodes = () => query("select node_id from system.runtime.nodes where state = 'active'");
  await coordinator.waitUntil(nodes);
  await worker.waitUntil(async () => assert.equal((await nodes()).length, 2));
  // The worker announces its catalog a little after itself.
  await worker.waitUntil(() => query("create table if not exists ready as select 1 as one"));

  const running = stack.move();
  const servers = [coordinator, worker];
  return { query, servers, [Symbol.asyncDispose]: () => running.disposeAsync() };
}
