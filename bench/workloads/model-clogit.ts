import { clogit } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { survivalData, TERMS } from "../model-data.ts";

const formula = `response ~ ${TERMS} + strata(set)`;

export default fitterWorkload({
  kind: "conditional logistic",
  data: survivalData(100_000),
  ours: (data) => clogit(formula, data),
  r: `clogit(${formula}, data)`,
  package: "survival",
  slopeWithin: 1e-5,
});
