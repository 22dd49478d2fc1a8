// deno-lint-ignore-file ban-ts-comment
import { startsWith } from "../../../src/core/selectors.ts";
import { type Frame, frame } from "../../../src/data/frame.ts";
type Same<A, B> = [A, B] extends [B, A] ? true : false;
declare function typeOf<Found>(
  value: readonly Found[],
): { is<Wanted>(proof: Same<Found, Wanted>): void };
declare const untyped: Frame;
const patients = frame([{ id: 1, age: 50, site: "a" }]);
const labs = [{ id: 1, hb: 12, site: true }];

const left = patients.join(labs, { by: "id" });
typeOf(left.names).is<"id" | "age" | "site.x" | "hb" | "site.y">(true);
typeOf(left.column("site.x")).is<string>(true);
typeOf(left.column("site.y")).is<boolean | null>(true);
typeOf(patients.join(labs).names).is<"id" | "age" | "site" | "hb">(true);
typeOf(patients.join(labs, { by: ["id"], how: "inner" }).column("hb")).is<number>(true);
typeOf(patients.join(labs, { by: "id", how: "anti" }).names).is<"id" | "age" | "site">(true);
const full = patients.join(frame({ key: [1], id: [2] }), { by: { id: "key" }, how: "full" });
typeOf(full.names).is<"id" | "age" | "site" | "id.y">(true);
typeOf(full.column("id")).is<number>(true);
typeOf(full.column("age")).is<number | null>(true);
typeOf(patients.join(untyped, { by: "id" }).names).is<string>(true);
typeOf(untyped.join(labs, { by: "id" }).names).is<string>(true);
untyped.join(untyped, { by: { a: "b" } }).filter((row) => row.any > 1);
// @ts-expect-error
patients.join(labs, { by: "age" });
// @ts-expect-error
patients.join(labs, { by: { id: "patient" } });

const long = patients.pivotLonger(["id", "age"], { valuesTo: "n" });
typeOf(long.names).is<"site" | "name" | "n">(true);
typeOf(long.column("n")).is<number>(true);
patients.pivotLonger(startsWith("a")).select("id", "name", "value");
typeOf(untyped.pivotLonger("a").names).is<string>(true);
// @ts-expect-error
patients.pivotLonger("agee");

const wide = patients.pivotWider({ namesFrom: "site", valuesFrom: "age" });
typeOf(wide.column("id")).is<number>(true);
wide.filter((row) => row.id > 1 && row.a > 1).select("a").join(labs, { by: { a: "id" } });
untyped.pivotWider().column("any");
// @ts-expect-error
patients.pivotWider({ namesFrom: "sight" });
// @ts-expect-error
patients.pivotWider({ namesFrom: "site", valueFrom: "age" });

const bound = patients.bindRows({ id: [2], hb: [1] }, [{ id: 3, age: 1 }]);
typeOf(bound.names).is<"id" | "age" | "site" | "hb">(true);
typeOf(bound.column("id")).is<number>(true);
typeOf(bound.column("age")).is<number | null>(true);
typeOf(patients.bindRows().names).is<"id" | "age" | "site">(true);
typeOf(patients.bindRows(...[untyped].slice()).names).is<string>(true);

const made = patients.mutate({ old: "age > 50", flag: [true], twice: (row) => row.age * 2 }, {
  by: "site",
});
typeOf(made.names).is<"id" | "age" | "site" | "old" | "flag" | "twice">(true);
typeOf(made.column("flag")).is<boolean>(true);
made.mutate({ e: "age * 2", i: new Int32Array(1) }).filter((row) => row.e > row.i);
made.filter((row) => row.old && row.twice > 3).filter("old", { reason: "Young" });
const renamed = made.rename({ age: "years" }).drop("old", "flag").sort("years").head(1);
typeOf(renamed.names).is<"id" | "years" | "site" | "twice">(true);
typeOf(renamed.column("years")).is<number>(true);
typeOf(made.summarise({ m: "mean(age)" }, { by: ["site", "old"] }).names).is<"site" | "old" | "m">(
  true,
);
typeOf(made.summarise({ m: "mean(age)" }).names).is<"m">(true);
typeOf(made.count("site").names).is<"site" | "n">(true);
typeOf(patients.distinct().names).is<"id" | "age" | "site">(true);
typeOf(patients.distinct("id").names).is<"id">(true);
typeOf(untyped.drop("a").rename({ b: "c" }).recode({ c: { 1: "x" } }).distinct().names).is<string>(
  true,
);
patients.recode({ id: { 1: "One" }, [startsWith("s")]: { a: null } }).filter((row) =>
  row.id === "One"
);
// @ts-expect-error
patients.recode({ idd: { 1: "One" } });
// @ts-expect-error
patients.rename({ idd: "key" });
// @ts-expect-error
patients.summarise({ n: "n()" }, { by: "sitee" });
// @ts-expect-error
patients.sort("agee");

export const all: Frame[] = [patients, left, full, long, wide, bound];
