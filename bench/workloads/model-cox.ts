import { coxph, tblRegression } from "../../mod.ts";
import { modelWorkload, TERMS } from "../model-data.ts";

const formula = `Surv(time, death) ~ ${TERMS}`;

export default modelWorkload(
  "Cox",
  (data) => tblRegression(coxph(formula, data), { exponentiate: true }),
  `tbl_regression(coxph(${formula}, data = data), exponentiate = TRUE)`,
);
