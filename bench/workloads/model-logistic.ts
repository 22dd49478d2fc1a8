import { glm, tblRegression } from "../../mod.ts";
import { modelWorkload, TERMS } from "../model-data.ts";

const formula = `response ~ ${TERMS}`;

export default modelWorkload(
  "logistic",
  (data) => tblRegression(glm(formula, data, { family: "binomial" }), { exponentiate: true }),
  `tbl_regression(glm(${formula}, data = data, family = binomial), exponentiate = TRUE)`,
);
