/** summa's entry, and the numbers that every contestant must agree with. */
import { type QuantileType, readData, type Table, tblSummary } from "../../mod.ts";
import { type Numbers, readColumns, type Task } from "./cases.ts";

type Data = Parameters<typeof tblSummary>[0];

/** The task's table. */
export function summaTable(data: Data, { pValues }: Task, quantileType?: QuantileType): Table {
  const table = tblSummary(data, { by: "group", quantileType });
  return pValues ? table.addP() : table;
}

/** The unrounded numbers of the task's table. */
export function numbersOf(table: Table, { names, levels, pValues }: Task): Numbers {
  const cardsOf = Map.groupBy(table.cards, (card) => card.variable);
  return Object.fromEntries(
    names.slice(1).map((name) => {
      const stat = (token: string, group?: string, level?: string) =>
        Number(
          cardsOf.get(name)?.find((card) =>
            card.stat_name === token && card.variable_level === level &&
            (group === undefined || card.group1_level === group)
          )?.stat,
        );
      const groups = levels.group;
      const numbers = name in levels
        ? levels[name].flatMap((level) => groups.map((group) => stat("n", group, level)))
        : [
          ...groups.flatMap((group) => ["p25", "median", "p75"].map((token) => stat(token, group))),
          groups.reduce((missing, group) => missing + stat("N_miss", group), 0),
        ];
      return [name, pValues ? [...numbers, stat("p.value")] : numbers];
    }),
  );
}

/** The right numbers under each definition of quantiles that a contestant uses. */
export async function expectedNumbers(task: Task): Promise<Record<2 | 7, Numbers>> {
  const data = task.from ? await readData(task.file) : readColumns(task);
  const under = (type: QuantileType) => numbersOf(summaTable(data, task, type), task);
  return { 2: under(2), 7: under(7) };
}
