import { lm } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { modelData, TERMS } from "../model-data.ts";

export default fitterWorkload({
  kind: "linear",
  data: modelData(1_000_000),
  ours: (data) => lm(`time ~ ${TERMS}`, data),
  r: `lm(time ~ ${TERMS}, data)`,
  package: "stats",
  slopeWithin: 1e-9,
  timesAsFast: 3,
});
