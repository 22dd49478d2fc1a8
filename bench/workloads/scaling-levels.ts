import { scaling } from "../scaling.ts";

const ROWS_OF_A_LEVEL = 20;

export default scaling("levels", 30_000, (levels) => {
  const rows = Array.from({ length: levels * ROWS_OF_A_LEVEL }, (_, row) => row);
  return {
    group: rows.map((row) => row % 7 < 3 ? "Drug" : "Placebo"),
    code: rows.map((row) => `C${row % levels}`),
  };
}, { include: "code" });
