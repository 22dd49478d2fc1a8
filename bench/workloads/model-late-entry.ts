import { coxph } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { survivalData, TERMS } from "../model-data.ts";

const formula = `Surv(start, time, death) ~ ${TERMS}`;

export default fitterWorkload({
  kind: "late-entry Cox",
  data: survivalData(100_000),
  ours: (data) => coxph(formula, data),
  r: `coxph(${formula}, data)`,
  package: "survival",
  slopeWithin: 1e-5,
});
