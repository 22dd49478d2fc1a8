import { summaPlugin } from "@summa/tables/vite";

const plugin = summaPlugin({ keep: ["toCsv"] });

export default { plugins: [plugin], worker: { format: "es", plugins: () => [plugin] } };
