import { scaling } from "../scaling.ts";
import { standardData } from "../standard-data.ts";

export default scaling("rows", 1_000_000, (rows) => standardData(rows).columns);
