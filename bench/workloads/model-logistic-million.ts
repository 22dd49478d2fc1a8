import { glm } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { modelData, TERMS } from "../model-data.ts";

const fit = (data: string) => `feglm(response ~ ${TERMS}, ${data}, family = binomial)`;

export default fitterWorkload({
  kind: "logistic",
  data: modelData(1_000_000),
  ours: (data) => glm(`response ~ ${TERMS}`, data, { family: "binomial" }),
  // A small fit first, so that the time has no loading in it.
  setUp: fit("head(data, 2000)"),
  r: fit("data"),
  package: "fixest",
  slopeWithin: 1e-7,
  timesAsFast: 3,
});
