import { svycoxph, svydesign } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { survivalData, TERMS } from "../model-data.ts";

const formula = `Surv(time, death) ~ ${TERMS}`;

export default fitterWorkload({
  kind: "survey Cox",
  data: survivalData(100_000),
  ours: (data) => svycoxph(formula, svydesign(data, { weights: "weight" })),
  setUp: "design <- svydesign(~1, weights = ~weight, data = data)",
  r: `svycoxph(${formula}, design)`,
  package: "survey",
  slopeWithin: 1e-5,
});
