import { glmer } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { clusteredData, TERMS } from "../model-data.ts";

const formula = `event ~ ${TERMS} + (1 | id)`;

export default fitterWorkload({
  kind: "mixed logistic",
  data: clusteredData(5000),
  smaller: clusteredData(500),
  ours: (data) => glmer(formula, data, { family: "binomial" }),
  r: `glmer(${formula}, data, binomial)`,
  estimates: "fixef(fit)",
  package: "lme4",
  slopeWithin: 1e-3,
});
