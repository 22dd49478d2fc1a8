import { coxph, tblRegression } from "../../mod.ts";
import { modelData, TERMS } from "../model-data.ts";
import { rPeer } from "../r-peer.ts";
import type { Workload } from "../workload.ts";

const data = modelData(100_000);
const formula = `Surv(time, death) ~ ${TERMS}`;
const table = () => tblRegression(coxph(formula, data), { exponentiate: true });

export default {
  description: "a Cox table of 100,000 rows and 10 terms, from arrays to HTML",
  warmUps: 1,
  runs: 5,
  job: () => table().toHtml(),
  target: rPeer({
    data,
    ours: table,
    r: `tbl_regression(coxph(${formula}, data = data), exponentiate = TRUE)`,
    packages: ["survival"],
    timesAsFast: 3,
  }),
} satisfies Workload;
