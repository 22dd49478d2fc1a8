import { imputations } from "../../../src/data/imputations.ts";
import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { tblSvysummary } from "../../../src/kinds/summary/tbl-svysummary.ts";
import type { Table } from "../../../src/table/table.ts";
import { drawInteger, drawSize, pick, valueDrawer } from "../data.ts";
import { defineSuite } from "../suite.ts";
import { BUILD_DESIGN_R, buildDesign, drawDesign } from "../survey-designs.ts";

const CLOSE = { relative: 1e-8, absolute: 1e-12 };
const TOKENS = ["se", "cv", "gmean", "gsd"];
const OPTIONS = { include: "y", type: "continuous", statistic: "{se} {cv} {gmean} {gsd}" } as const;

const statistics = ({ cards }: Table) =>
  TOKENS.map((token) => cards.findLast((card) => card.stat_name === token)!.stat);

const positive = (value: number | null) => value === null ? null : Math.abs(value) + 0.01;

export default defineSuite({
  cases: 200,
  packages: ["survey", "mice"],
  generate(random, index) {
    const [value, unit] = [valueDrawer(random), pick(random, [1, 1e-6, 1e6])];
    const draw = () => unit * (positive(value()) ?? NaN);
    const y = [unit, 2 * unit, ...Array.from({ length: drawSize(random, { most: 500 }) }, draw)];
    const { data, options } = drawDesign(random, index);
    return {
      y,
      sets: Array.from(
        { length: drawInteger(random, 2, 6) },
        () => y.map((known, row) => row % 4 === 3 || !known ? draw() || unit : known),
      ),
      design: { options, data: { ...data, y: data.y.map(positive) } },
    };
  },
  ours: ({ y, sets, design }) => ({
    plain: statistics(tblSummary({ y }, OPTIONS)),
    overall: statistics(
      tblSummary({ y, arm: y.map((_, row) => row % 3) }, { ...OPTIONS, by: "arm" }).addOverall(),
    ),
    weighted: statistics(tblSvysummary(buildDesign(design), OPTIONS)),
    imputed: statistics(tblSummary(imputations(sets.map((y) => ({ y }))), OPTIONS)),
  }),
  r: `${BUILD_DESIGN_R}
  function(y, sets, design) {
    y <- y[!is.na(y)]
    plain <- c(sd(y) / sqrt(length(y)), sd(y) / mean(y), exp(mean(log(y))), exp(sd(log(y))))
    d <- subset(build_design(design), !is.na(y))
    m <- svymean(~y, d)
    each <- function(f) sapply(sets, f)
    list(
      plain = plain, overall = plain,
      weighted = unname(c(SE(m), sqrt(coef(svyvar(~y, d))) / coef(m),
        exp(coef(svymean(~log(y), d))), exp(sqrt(coef(svyvar(~log(y), d)))))),
      imputed = c(
        sqrt(pool.scalar(each(mean), each(function(x) var(x) / length(x)))$t),
        sqrt(mean(each(var))) / mean(each(mean)),
        exp(mean(log(unlist(sets)))),
        exp(sqrt(mean(each(function(x) var(log(x)))))))
    )
  }`,
  tolerance: { plain: CLOSE, overall: CLOSE, weighted: CLOSE, imputed: CLOSE },
});
