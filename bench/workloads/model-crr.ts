import { crr } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { survivalData, TERMS } from "../model-data.ts";

const formula = `Surv(time, status) ~ ${TERMS}`;

export default fitterWorkload({
  kind: "Fine–Gray",
  data: survivalData(8000),
  ours: (data) => crr(formula, data),
  setUp: `columns <- model.matrix(~ ${TERMS}, data)[, -1]`,
  r: "crr(data$time, data$status, columns)",
  estimates: "fit$coef",
  package: "cmprsk",
  slopeWithin: 1e-5,
});
