// What the tests of database servers share, besides the suite of same-grid.ts.
import assert from "node:assert/strict";
import { sqlSource, SummaError, tblSummary } from "../../mod.ts";
import { run } from "../../scripts/lib/commands.ts";
import { selectOf } from "./same-grid.ts";

/** Stores each data set as a table of its own, whose name needs quoting. */
export function loaderOf(dialect, query, types) {
  let count = 0;
  return async (columns, options) => {
    const table = `data "${++count}"`;
    await query(`CREATE TABLE "data ""${count}""" AS ${selectOf(columns, types)}`);
    return sqlSource({ dialect, query, table, ...options });
  };
}

/** Each of a database's processes listens, and on nothing but the loopback address. */
export async function assertLoopbackOnly({ servers }) {
  const sockets = (await run(["ss", "-Hltunp"])).split("\n");
  for (const { name, pid } of servers) {
    const addresses = sockets.filter((line) => line.includes(`pid=${pid},`))
      .map((line) => line.split(/\s+/)[4]);
    assert.ok(addresses.length > 0, `${name} does not listen`);
    for (const address of addresses) assert.match(address, /^(\[::ffff:)?127\.0\.0\.1\]?:\d+$/);
  }
}

/** A table of this source fails with the database's own message. */
export async function assertFails(options, message) {
  await assert.rejects(async () => await tblSummary(sqlSource(options)), (error) => {
    assert.ok(error instanceof SummaError);
    assert.match(error.message, /^Cannot query the database: /);
    assert.match(error.message, message);
    return true;
  });
}
