import { lmer } from "../../mod.ts";
import { fitterWorkload } from "../fitter-workload.ts";
import { clusteredData, TERMS } from "../model-data.ts";
import type { Workload } from "../workload.ts";

const formula = `score ~ ${TERMS} + (1 | id)`;
const [data, small] = [5000, 500].map(clusteredData);

export default {
  ...fitterWorkload({
    kind: "linear mixed",
    data,
    ours: (data) => lmer(formula, data),
    r: `lmer(${formula}, data)`,
    estimates: "fixef(fit)",
    package: "lme4",
    slopeWithin: 1e-5,
  }),
  tenth: () => lmer(formula, small),
} satisfies Workload;
