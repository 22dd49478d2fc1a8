// deno-lint-ignore-file ban-ts-comment
import { type Frame, frame } from "../../../src/data/frame.ts";
import type { ColumnName, FrameInput } from "../../../src/data/frame-types.ts";
import { parseCsv, readCsv } from "../../../src/read/csv/read-csv.ts";
import { readData } from "../../../src/read/read-data.ts";
import { readXlsx } from "../../../src/read/read-xlsx.ts";
import type { FrameOptions, ValueOptions } from "../../../src/data/columns/value-options.ts";
declare function build<Input extends FrameInput>(data: Input, by: ColumnName<Input>): void;
interface Patient {
  age: number;
  trt: string;
}
declare const patients: Patient[];

const older = frame(patients).mutate({ old: (row) => row.age > 50 }).filter((row) => row.old);
export const ages: number[] = older.column("age");
export const untyped: Frame = older;
build(older, "old");
build(patients, "trt");
build({ x: new Float64Array(1) }, "x");
build([["a"], ["1"]], "a");
build(parseCsv("").filter((row) => row.age > 50 && row.trt === "A"), "any");
frame([{ age: "47" }]).mutate({ months: (row) => row.age * 12 });
// @ts-expect-error
build(patients, "agee");
// @ts-expect-error
build(older.select("age"), "old");
// @ts-expect-error
frame(patients, { labels: { agee: "Age" } });
// @ts-expect-error
older.filter((row) => row.agee > 50);

interface Visit {
  id: string;
  site: number;
  seen?: Date;
}
const visits = parseCsv<Visit>("");
export const sites: number[] = visits.column("site");
export const ids: string[] = parseCsv<{ id: string }>("").column("id");
export const plain: Frame[] = [visits, parseCsv(""), await readData("a.csv")];
export const same: ReturnType<typeof parseCsv>[] = plain;
// @ts-expect-error
visits.filter((row) => row.site === "1");
// @ts-expect-error
visits.filter((row) => row.seen.getTime() > 0);
// @ts-expect-error
build(await readData<Visit>("a.csv"), "sitee");
// @ts-expect-error
build(await readCsv<Visit>("a.csv"), "sitee");
// @ts-expect-error
build(await readXlsx<Visit>("a.xlsx"), "sitee");
declare const strings: Record<"site" | "age", string>[];
// @ts-expect-error
export const texts: string[] = frame(strings).column("site");

const coded = frame({ a: [1, null], b: [1, 2] }, { levels: { a: { 1: "Yes" }, b: [1, 2] } });
export const labels: (string | null)[] = coded.column("a");
export const codes: number[] = coded.column("b");
coded.mutate({ c: () => 1 }, { levels: { c: { 1: "One" } } }).filter((row) => row.c === "One");
declare const options: FrameOptions;
export const kept: number[] = frame(patients, options).column("age");
export function wrap<Input extends FrameInput>(
  data: Input,
  given: ValueOptions<ColumnName<Input>>,
) {
  return frame(data, given);
}
// @ts-expect-error
coded.filter((row) => row.a === 1);
// @ts-expect-error
frame(patients, { levels: { trt: ["A"], agee: { 1: "One" } } });
// @ts-expect-error
frame(patients, { na: { agee: -99 } });
