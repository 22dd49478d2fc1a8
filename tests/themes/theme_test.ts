import assert from "node:assert/strict";
import * as s from "../../mod.ts";
import * as formats from "../../src/table/output/formats.ts";
import { THEME_RULES } from "../../src/themes/rules.ts";
import { gridFor } from "../../src/table/output/export.ts";
import { stateOf } from "../../src/table/view.ts";
import { smallTrial, summary } from "../support/small-trial.ts";
import { bodyOf, footnotesOf, refuses } from "../support/tables.ts";

const quietly = { setTheme: false };
const retitle = (grid) => ({ ...grid, caption: "Retitled" });
const text = () => summary().addP().addQ().toText();
const weighted = () =>
  s.tblSummary(smallTrial.mutate({ w: () => 2 }), { by: "arm", weights: "w" }).addP().toText();
const testOf = (variable, options = {}, data = smallTrial) => () =>
  s.tblSummary(data, { by: options.by ?? "arm", include: variable }).addP({ group: options.group })
    .tableBody[0].test_name;
const crossed = () => s.tblCross(smallTrial, { row: "cured", col: "arm" }).addP().toText();
const regression = () => s.tblRegression(s.lm("age ~ arm", smallTrial)).toText();
const overall = (options) => () =>
  s.tblSummary(smallTrial.mutate({ w: () => 2 }), options).addOverall().toText();
const custom = () =>
  s.tblCustomSummary(smallTrial, { statFns: () => ({ a: 7 }), statistic: "{a}" }).toText();
const caption = (table) => table.modifyCaption("Finished");
const paired = smallTrial.mutate({ id: (_, row) => row % 6 });

/** A value for each key, something that it changes, and what that then shows. */
const EFFECTS = {
  "pkgwide-str:language": ["es", text, /Característica/],
  "pkgwide-lst:phrases": [{ Unknown: "Lost" }, text, /Lost/],
  "pkgwide-str:ci.sep": [" .. ", () => summary().addCi().toText(), /% \.\. /],
  "pkgwide-str:iqr.sep": [" / ", text, /30 \(20 \/ 40\)/],
  "pkgwide-lgl:merge_ci": [true, () => summary().addDifference().toText(), /Difference \(95% CI\)/],
  "pkgwide-lst:p_notation": [{ label: "P value" }, text, /P value/],
  "pkgwide-lgl:leading_zero": [
    false,
    () => s.tblRegression(s.lm("age ~ arm", smallTrial)).addGlanceSourceNote().toText(),
    /R² = \.\d/,
  ],
  "pkgwide-str:footnote_marks": ["letters", text, /p-valueᵇ/],
  "tbl_regression-str:reference": ["(ref)", regression, /0 \(ref\)/],
  "pkgwide-lgl:compact": [true, () => summary().toHtml(), /<table class="summa-compact"/],
  "pkgwide-str:font_family": ["Georgia", () => summary().toHtml(), /font-family:'Georgia'/],
  "pkgwide-str:print_engine": [
    "kable",
    () => Object.keys(summary()[Symbol.for("Jupyter.display")]()).join(),
    /markdown/,
  ],
  "tbl_stack-str:group_header": [
    "Part",
    () => s.tblStack([summary()], { groupHeader: ["x"] }).toCsv(),
    /^Part,/,
  ],
  "as_gt-lst:addl_cmds": [retitle, () => summary().toHtml(), /Retitled/],
  "as_kable_extra-lst:addl_cmds": [retitle, () => summary().toLatex(), /Retitled/],
  "as_flex_table-lst:addl_cmds": [
    retitle,
    () => gridFor(stateOf(summary()), formats.docx).caption ?? "",
    /Retitled/,
  ],
  "as_hux_table.gtsummary-lst:addl_cmds": [
    retitle,
    () => gridFor(stateOf(summary()), formats.xlsx).caption ?? "",
    /Retitled/,
  ],
  "pkgwide-num:font_size": [9, () => summary().toHtml(), /font-size:9px/],
  "pkgwide-fn:pvalue_fun": [() => "PEE", text, /PEE +PEE/],
  "pkgwide-fn:prependpvalue_fun": [
    () => "P!",
    () => summary().addP().inlineText({ variable: "age", column: "p.value" }),
    /P!/,
  ],
  "style_number-arg:big.mark": ["'", () => s.styleNumber(1234), /1'234/],
  "style_number-arg:decimal.mark": ["·", text, /0·4/],
  "tbl_summary-fn:percent_fun": [(p) => p.toFixed(2), text, /1 \(0.17%\)/],
  "tbl_summary-fn:N_fun": [(n) => `#${n}`, text, /N = #6[^]*#1 \(17%\)/],
  "tbl_summary-str:continuous_stat": ["{sum}", text, /150 +240/],
  "tbl_summary-str:categorical_stat": ["{n} of {N}", text, /1 of 6/],
  "tbl_summary-lgl:add_stat_label": [true, text, /site, n \(%\)/],
  "tbl_summary-lgl:iqr_label": [
    true,
    () => summary({ statistic: { age: "{p25} – {p75}" } }).toText(),
    /IQR/,
  ],
  "tbl_summary-arg:label": [{ age: "Years", absent: "x" }, text, /Years/],
  "tbl_summary-arg:statistic": [{ [s.allContinuous()]: "{sum}" }, text, /150 +240/],
  "tbl_summary-arg:digits": [{ age: 1 }, text, /30\.0/],
  "tbl_summary-arg:type": [{ cured: "categorical" }, text, /4 \(67%\)/],
  "tbl_summary-arg:value": [{ cured: 0 }, text, /cured +4 \(67%\)/],
  "tbl_summary-arg:missing": ["always", text, /cured.*\n +Unknown/],
  "tbl_summary-arg:missing_text": ["n/a", text, /n\/a/],
  "tbl_summary-arg:percent": ["row", text, /3 \(60%\)/],
  "tbl_summary-arg:sort": ["frequency", text, /site.*\n +y/],
  "tbl_summary-arg:missing_stat": ["{N_miss} lost", text, /1 lost/],
  "tbl_summary-str:missing_stat": ["{N_miss} lost", text, /1 lost/],
  "tbl_svysummary-arg:missing_stat": ["{N_miss} lost", weighted, /2 lost/],
  "tbl_summary-str:default_con_type": ["continuous2", overall({ include: "age" }), /Age\n +Median/],
  "assign_summary_type-arg:cat_threshold": [99, overall({ include: "age" }), /Age\n +\d+ /],
  "tbl_summary-str:header-withby": ["{n} of {N}", text, /6 of 12/],
  "tbl_summary-str:header-noby": ["All {N}", overall({}), /All 12/],
  "add_overall.tbl_summary-arg:col_label": ["All {N}", overall({ by: "arm" }), /All 12/],
  "tbl_summary-fn:addnl-fn-to-run": [caption, text, /Finished/],
  "tbl_svysummary-str:header-withby": ["{n} of {N}", weighted, /12 of 24/],
  "tbl_svysummary-str:header-noby": ["All {N}", overall({ weights: "w" }), /All 24/],
  "add_overall.tbl_svysummary-arg:col_label": ["All", overall({ by: "arm", weights: "w" }), /All/],
  "tbl_svysummary-fn:addnl-fn-to-run": [caption, weighted, /Finished/],
  "tbl_custom_summary-arg:label": [{ age: "Years" }, custom, /Years/],
  "tbl_custom_summary-arg:digits": [3, custom, /7\.000/],
  "tbl_custom_summary-arg:type": [{ age: "continuous2" }, custom, /Age\n +a /],
  "tbl_custom_summary-arg:value": [{ site: "x" }, custom, /site +7/],
  "tbl_custom_summary-arg:missing": ["always", custom, /cured.*\n +Unknown/],
  "tbl_custom_summary-arg:missing_text": ["n/a", custom, /n\/a/],
  "add_p.tbl_summary-attr:test.continuous_by2": ["aov", testOf("age"), /aov/],
  "add_p.tbl_summary-attr:test.continuous": ["aov", testOf("age", { by: "site" }), /aov/],
  "add_p.tbl_summary-attr:test.categorical": [
    "fisher.test",
    testOf("sex", {}, s.exampleTrial()),
    /fisher/,
  ],
  "add_p.tbl_summary-attr:test.categorical.low_count": ["chisq.test", testOf("site"), /chisq/],
  "add_p.tbl_summary-attr:test.continuous.group_by2": [
    "paired.t.test",
    testOf("age", { group: "id" }, paired),
    /paired/,
  ],
  "add_p.tbl_summary-attr:test.categorical.group_by2": [
    "mcnemar.test",
    testOf("cured", { group: "id" }, paired),
    /mcnemar/,
  ],
  "add_p.tbl_summary-arg:test": [{ age: "t.test" }, text, /Welch/],
  "add_p.tbl_summary-arg:pvalue_fun": [() => "PEE", text, /PEE/],
  "tbl_svysummary-arg:label": [{ age: "Years" }, weighted, /Years/],
  "tbl_svysummary-arg:statistic": [{ [s.allContinuous()]: "{sum}" }, weighted, /300 +480/],
  "tbl_svysummary-arg:digits": [{ age: 1 }, weighted, /30\.0/],
  "tbl_svysummary-arg:type": [{ cured: "categorical" }, weighted, /8 \(67%\)/],
  "tbl_svysummary-arg:value": [{ cured: 0 }, weighted, /cured +8 \(67%\)/],
  "tbl_svysummary-arg:missing": ["always", weighted, /cured.*\n +Unknown/],
  "tbl_svysummary-arg:missing_text": ["n/a", weighted, /n\/a/],
  "tbl_svysummary-arg:percent": ["row", weighted, /6 \(60%\)/],
  "tbl_svysummary-arg:sort": ["frequency", weighted, /site.*\n +y/],
  "add_p.tbl_svysummary-attr:test.continuous": ["svy.t.test", weighted, /t-test/],
  "add_p.tbl_svysummary-attr:test.categorical": ["svy.wald.test", weighted, /Wald/],
  "add_p.tbl_svysummary-arg:test": [{ age: "svy.median.test" }, weighted, /median test/],
  "add_p.tbl_svysummary-arg:pvalue_fun": [() => "PEE", weighted, /PEE/],
  "add_p.tbl_cross-arg:test": ["chisq.test", crossed, /Chi-squared/],
  "add_p.tbl_cross-arg:pvalue_fun": [() => "PEE", crossed, /PEE/],
  "add_p.tbl_cross-arg:source_note": [true, crossed, /exact test, p=0\.2/],
  "add_ci.tbl_summary-arg:method": [
    { cured: "exact" },
    () => summary().addCi().methodsText(),
    /Clopper/,
  ],
  "add_ci.tbl_svysummary-arg:method": [
    { cured: "svyprop.asin" },
    () => s.tblSummary(smallTrial.mutate({ w: () => 2 }), { weights: "w" }).addCi().methodsText(),
    /asin/,
  ],
  "add_difference-fn:addnl-fn-to-run": [
    (table) => table.modifyCaption("Hooked"),
    () => summary().addDifference().toText(),
    /Hooked/,
  ],
  "tbl_regression-str:coef_header": ["Slope", regression, /Slope/],
  "tbl_regression-str:ref_row_text": ["Ref", regression, /Ref +Ref/],
  "tbl_regression-chr:tidy_columns": [["std.error"], regression, /Beta +SE\n/],
  "tbl_regression-fn:addnl-fn-to-run": [(table) => table.addN(), regression, / N +Beta/],
  "tbl_regression-arg:conf.int": [false, regression, /Beta +p-value/],
  "tbl_regression-arg:add_estimate_to_reference_rows": [true, regression, /0\.00 +—/],
  "tbl_regression-lgl:stars_and_se": [true, regression, /\(SE\)/],
  "tbl_regression-arg:conf.level": [0.9, regression, /90% CI/],
  "tbl_regression-arg:estimate_fun": [() => "EST", regression, /EST +EST, EST/],
  "tbl_regression-arg:pvalue_fun": [() => "PEE", regression, /PEE/],
  "tbl_regression-arg:tidy_fun": [
    (model) => model.tidy().map((record) => ({ ...record, estimate: 777 })),
    regression,
    /777/,
  ],
  "tbl_survfit-arg:statistic": [
    "{n.risk} left",
    () =>
      s.tblSurvfit(s.survfit("Surv(t, e) ~ 1", { t: [1, 2], e: [1, 0] }), { times: 2 }).toText(),
    /1 left/,
  ],
  "add_global_p-str:type": [
    "II",
    () => {
      const table = s.tblRegression(s.lm("marker ~ arm * age", s.exampleTrial()));
      return String(table.addGlobalP().toText() === table.addGlobalP({ type: "II" }).toText());
    },
    /true/,
  ],
  "pkgwide-chr:footnote_symbol": [["†"], text, /N = 6†/],
  "pkgwide-fun:pre_conversion": [(table) => table.modifyCaption("Late"), text, /Late/],
  "modify_abbreviation-arg:prefix": [["Key", "Keys"], regression, /Key: CI/],
  "modify_abbreviation-arg:sep1": [". ", regression, /Abbreviation\. CI/],
  "modify_abbreviation-arg:sep2": [
    "; ",
    () => summary().modifyAbbreviation(["A", "B"]).toText(),
    /A; B/,
  ],
  "tbl_hierarchical-fn:addnl-fn-to-run": [
    (table) => table.modifyCaption("Rates"),
    () =>
      s.tblHierarchical(paired, {
        variables: ["arm"],
        id: "id",
        denominator: { id: [0, 1, 2, 3, 4, 5] },
      }).toText(),
    /Rates/,
  ],
  "tbl_hierarchical_count-fn:addnl-fn-to-run": [
    (table) => table.modifyCaption("Counts"),
    () => s.tblHierarchicalCount(paired, { variables: ["arm"] }).toText(),
    /Counts/,
  ],
  "add_q-arg:method": ["holm", text, /Holm/],
  "add_q-arg:pvalue_fun": [() => "CUE", text, /0\.4 +CUE/],
  "add_stat_label-arg:location": ["column", () => summary().addStatLabel().toText(), /Statistic/],
};

for (const [key, [value, show, effect]] of Object.entries(EFFECTS)) {
  Deno.test(`the theme key ${key} takes effect`, () => {
    assert.doesNotMatch(show(), effect);
    assert.match(s.withTheme({ [key]: value }, show), effect);
  });
}

Deno.test("every theme key has a test of its effect", () => {
  // Word is written asynchronously, so keys_test.ts tests its keys.
  const untested = Object.keys(THEME_RULES).filter((key) =>
    !(key in EFFECTS) && !key.startsWith("save_flex_docx")
  );
  assert.deepEqual(
    untested,
    ["pkgwide-str:theme_name", "pkgwide-lgl:quiet"],
    "only those of the message, tested below",
  );
});

Deno.test("setting a theme says so once, unless quiet", () => {
  const [said, { error }] = [[], console];
  console.error = (message) => said.push(message);
  try {
    s.themeJournal("jama");
    s.themeJournal("jama");
    s.themeCompact({ quiet: true });
    s.setTheme({ "pkgwide-lgl:quiet": true });
    s.themeJournal("nejm");
  } finally {
    console.error = error;
    s.resetTheme();
  }
  assert.deepEqual(said, ["Setting theme JAMA"]);
});

Deno.test("themes stack, an argument beats them, and a table keeps its own", () => {
  const earlier = summary().modifyFmtFun({});
  const [themed, argued] = s.withTheme({ "pkgwide-lgl:quiet": true }, () => {
    s.themeJournal("lancet");
    s.themeMeanSd();
    assert.match(earlier.addP({ pvalueFun: s.labelStylePvalue({ digits: 3 }) }).toText(), /0\.429/);
    return [summary(), summary({ statistic: { age: "{max}" } })];
  });
  assert.deepEqual(s.getTheme(), {});
  assert.equal(bodyOf(themed.addDifference())[0], "Age|30 (16)|40 (19)|-10|-34 to 14|0·36");
  assert.equal(bodyOf(argued)[0], "Age|50|65");
});

Deno.test("the ready-made themes", () => {
  const under = (theme) => s.withTheme(theme, () => summary().addOverall().addP());
  assert.equal(
    bodyOf(under(s.themeJournal("jama", quietly)))[0],
    "Age, Median (IQR)|35 (20 – 50)|30 (20 – 40)|40 (25 – 55)|0.43",
  );
  assert.equal(
    bodyOf(under(s.themeJournal("jama", quietly)).addStatLabel({ label: { age: "Md" } }))[0].split(
      "|",
    )[0],
    "Age, Md",
  );
  assert.equal(footnotesOf(under(s.themeJournal("nejm", quietly)))[0], "Median (IQR); n (%)");
  assert.match(bodyOf(under(s.themeJournal("qjecon", quietly)))[3], /1 \(16\.7%\)/);
  assert.deepEqual(
    bodyOf(under(s.themeContinuous2({ ...quietly, statistic: ["{min}", "{max}"] }))).slice(1, 3),
    ["Min|10|10|15|", "Max|65|50|65|"],
  );
});

Deno.test("withTheme restores the theme when its function throws, and holds across awaits", async () => {
  const marked = (mark) => ({ "style_number-arg:big.mark": mark });
  assert.throws(() => s.withTheme(marked("'"), () => null.x), TypeError);
  assert.deepEqual(s.getTheme(), {});
  const later = (mark) =>
    s.withTheme(
      marked(mark),
      () => new Promise((resolve) => setTimeout(resolve)).then(() => s.styleNumber(1000)),
    );
  const running = [later("'"), later("_")];
  assert.equal(s.styleNumber(1000), "1,000");
  assert.deepEqual(await Promise.all(running), ["1'000", "1_000"]);
});

Deno.test("checkTheme reports wrong keys and values, and setTheme refuses them", () => {
  const wrong = {
    "tbl_summary-arg:mising": "no",
    "tbl_summary-arg:percent": "col",
    "pkgwide-lst:phrases": { Unkown: "?" },
  };
  const problems = s.checkTheme(wrong);
  [/Did you mean "tbl_summary-arg:missing"/, /must be one of "column"/, /Did you mean "Unknown"/]
    .forEach((expected, index) => assert.match(problems[index], expected));
  assert.deepEqual(s.checkTheme(s.themeJournal("jama", quietly)), []);
  refuses(() => s.setTheme(wrong), /no theme key/);
  refuses(() => s.themeJournal("bmj"), /one of "jama"/);
  assert.deepEqual(s.getTheme(), {});
});
