import { scaling } from "../scaling.ts";
import { standardData } from "../standard-data.ts";

const { group, ...variables } = standardData(200).columns;
const kinds = Object.values(variables);

export default scaling("columns", 10_000, (count) => ({
  group,
  ...Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`v${index}`, kinds[index % kinds.length]]),
  ),
}));
