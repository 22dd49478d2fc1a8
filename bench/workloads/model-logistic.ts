import { glm, tblRegression } from "../../mod.ts";
import { modelData, TERMS } from "../model-data.ts";
import { rPeer } from "../r-peer.ts";
import type { Workload } from "../workload.ts";

const data = modelData(100_000);
const formula = `response ~ ${TERMS}`;
const table = () =>
  tblRegression(glm(formula, data, { family: "binomial" }), { exponentiate: true });

export default {
  description:
    "a logistic table, with profile intervals, of 100,000 rows and 10 terms, from arrays to HTML",
  warmUps: 1,
  runs: 5,
  job: () => table().toHtml(),
  target: rPeer({
    data,
    ours: table,
    r: `tbl_regression(glm(${formula}, data = data, family = binomial), exponentiate = TRUE)`,
    timesAsFast: 3,
  }),
} satisfies Workload;
