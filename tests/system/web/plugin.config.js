import { summaPlugin } from "@summa/tables/vite";

export default { plugins: [summaPlugin()] };
