import { frame, tblSummary } from "../../mod.ts";

/** Small enough that every expected cell is worked by hand. */
export const smallTrial = frame({
  arm: ["A", "A", "A", "A", "A", "A", "B", "B", "B", "B", "B", "B"],
  age: [10, 20, 30, 40, 50, null, 15, 25, 35, 45, 55, 65],
  site: ["x", "y", "y", "y", "z", "z", "x", "y", "y", "z", "z", null],
  cured: [1, 0, 0, 0, 1, 0, 1, 1, 1, 0, 1, 1],
}, { labels: { age: "Age" } });

/** Its summary by arm. */
export const summary = (options = {}) => tblSummary(smallTrial, { by: "arm", ...options });

/** That summary with these p-values: age 0.2, site 0.6 and cured 0.01. */
export const withP = () =>
  summary().addP({
    test: ({ variable }) => ({
      "p.value": { age: 0.2, site: 0.6, cured: 0.01 }[variable],
      method: `Test of ${variable}`,
    }),
  });
