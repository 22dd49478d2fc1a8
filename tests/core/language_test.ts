import assert from "node:assert/strict";
import { frame, styleNumber, tblSummary, themeLanguage, withTheme } from "../../mod.ts";
import { CATALOGS } from "../../src/core/language/catalogs.ts";
import { LANGUAGES } from "../../src/core/language/languages.ts";
import { describeGaps } from "../../scripts/lib/translation-gaps.ts";
import { TABLE_PHRASES } from "../../src/core/language/phrases.ts";
import { testsFor } from "../../src/summary/tests/table-tests.ts";
import { PHRASES } from "../../src/themes/phrases.ts";
import { summary } from "../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf } from "../support/tables.ts";

const inLanguage = (code, work, options = {}) =>
  withTheme(themeLanguage(code, { setTheme: false, ...options }), work);
const differences = () => summary({ include: ["age", "cured"] }).addDifference().addQ();
const PLAIN_TESTS = testsFor("plain");
const FOOTNOTES = [
  ...new Set(Object.values(PLAIN_TESTS).flatMap(({ footnotes }) => Object.keys(footnotes))),
];

// R: t.test gives -33.55 to 13.55 and p = 0.362 for age, and p.adjust gives q = 0.362.
const POINT = { age: "Age|30 (20, 40)|40 (25, 55)|-10|-34, 14|0.4|0.4", number: "1,234.5" };
const COMMA = { age: "Age|30 (20; 40)|40 (25; 55)|-10|-34; 14|0,4|0,4", number: "1.234,5" };
const SPACE = { ...COMMA, number: "1\u00A0234,5" };

/** Each language's numbers, headers, label of missing values and line of abbreviations. */
const EXPECTED = {
  "en": [
    POINT,
    "Characteristic|Difference|95% CI|p-value|q-value",
    "Unknown",
    "Abbreviation: CI = Confidence Interval",
  ],
  "es": [
    COMMA,
    "Característica|Diferencia|IC 95%|p-valor|q-valor",
    "Desconocido",
    "Abreviatura: IC = Intervalo de confianza",
  ],
  "fr": [
    SPACE,
    "Caractéristique|Différence|IC à 95\u00A0%|Valeur p|Valeur q",
    "Manquant",
    "Abréviation: IC = Intervalle de confiance",
  ],
  "de": [
    COMMA,
    "Merkmal|Differenz|95%-KI|p-Wert|q-Wert",
    "Unbekannt",
    "Abkürzung: KI = Konfidenzintervall",
  ],
  "pt": [
    COMMA,
    "Característica|Diferença|IC 95%|Valor de p|Valor de q",
    "Desconhecido",
    "Abreviatura: IC = Intervalo de confiança",
  ],
  "nl": [
    COMMA,
    "Kenmerk|Verschil|95%-BI|p-waarde|q-waarde",
    "Onbekend",
    "Afkorting: BI = Betrouwbaarheidsinterval",
  ],
  "sv": [
    SPACE,
    "Variabel|Skillnad|95\u00A0% KI|p-värde|q-värde",
    "Uppgift saknas",
    "Förkortning: KI = Konfidensintervall",
  ],
  "no": [
    SPACE,
    "Kjennetegn|Forskjell|95\u00A0% KI|p-verdi|q-verdi",
    "Ukjent",
    "Forkortelse: KI = Konfidensintervall",
  ],
  "is": [COMMA, "Breyta|Mismunur|95% ÖB|p-gildi|q-gildi", "Óþekkt", "Skammstöfun: ÖB = Öryggisbil"],
  "ja": [POINT, "特性|差|95% CI|p値|q値", "不明", "略語: CI = 信頼区間"],
  "ko": [POINT, "특성|차이|95% CI|p값|q값", "결측", "약어: CI = 신뢰구간"],
  "zh-cn": [POINT, "特征|差值|95% CI|P值|q值", "未知", "缩写: CI = 置信区间"],
  "zh-tw": [POINT, "特徵|差異|95% CI|p值|q值", "未知", "縮寫: CI = 信賴區間"],
  "hi": [POINT, "विशेषता|अंतर|95% CI|p-मान|q-मान", "अज्ञात", "संक्षिप्त रूप: CI = विश्वास्यता अंतराल"],
  "gu": [POINT, "લાક્ષણિકતા|તફાવત|95% CI|p-મૂલ્ય|q-મૂલ્ય", "અજ્ઞાત", "સંક્ષેપ: CI = વિશ્વસનીય અંતરાલ"],
  "mr": [POINT, "वैशिष्ट्य|फरक|95% CI|p-मूल्य|q-मूल्य", "अज्ञात", "संक्षेप: CI = विश्वास अंतराल"],
};

for (const code of Object.keys(LANGUAGES)) {
  Deno.test(`a table in "${code}" has that language's phrases and number marks`, () => {
    const [numbers, headers, unknown, abbreviation] = EXPECTED[code];
    const table = inLanguage(code, differences);
    assert.equal(headersOf(table).toSpliced(1, 2).join("|"), headers);
    assert.deepEqual(bodyOf(table).slice(0, 2), [numbers.age, `${unknown}|1|0||||`]);
    assert.equal(table.toText().trimEnd().split("\n").at(-1), abbreviation);
    assert.equal(inLanguage(code, () => styleNumber(1234.5, { digits: 1 })), numbers.number);
    const inEnglish = footnotesOf(table).filter((note) =>
      /Sample|equality|multiple testing/.test(note)
    );
    assert.equal(inEnglish.length, code === "en" ? 2 : 0);
  });
}

Deno.test("footnotes are translated, with their tokens filled", () => {
  assert.deepEqual(footnotesOf(inLanguage("es", differences)), [
    "Mediana (Q1; Q3); n (%)",
    "Prueba t de Welch para dos muestras; Prueba de igualdad de proporciones para 2 muestras con corrección de continuidad",
    "Corrección por tasa de falsos descubrimientos para comparaciones múltiples",
  ]);
});

Deno.test("a catalog has nothing but phrases, each with its tokens", () => {
  const tokensOf = (text) => (text.match(/\{[^{}]*\}|[{}]/g) ?? []).sort();
  for (const [code, phrases] of Object.entries(CATALOGS)) {
    for (const [phrase, text] of Object.entries(phrases)) {
      assert.ok(PHRASES.includes(phrase) && text.trim(), `${code}: ${phrase}`);
      assert.deepEqual(tokensOf(text), tokensOf(phrase), `${code}: ${phrase}`);
    }
  }
});

Deno.test("a phrase that a language lacks is shown in English, and listed for translators", () => {
  const phrases = CATALOGS.es;
  const { Unknown } = phrases;
  delete phrases.Unknown;
  try {
    const table = inLanguage("es", differences);
    assert.equal(bodyOf(table)[1], "Unknown|1|0||||");
    assert.equal(headersOf(table)[0], "Característica");
    assert.equal(
      describeGaps("es", phrases, ["Overall", "Unknown"]),
      'es: lacks 1 of 2 phrases\n  "Unknown": "",',
    );
  } finally {
    phrases.Unknown = Unknown;
  }
  assert.equal(describeGaps("es", phrases, ["Overall", "Unknown"]), "es: complete");
});

Deno.test("no catalog gives two statistics or tests one name", () => {
  // Those of summaries, which can meet in one table. Some languages have no plural.
  const ofSummaries = TABLE_PHRASES.slice(0, TABLE_PHRASES.indexOf("One Sample t-test") + 1);
  const distinct = [...ofSummaries, ...FOOTNOTES].filter((phrase) => phrase !== "Abbreviations");
  for (const [code, phrases] of Object.entries(CATALOGS)) {
    const texts = distinct.map((phrase) => phrases[phrase] ?? phrase);
    assert.deepEqual(texts.filter((text, index) => texts.indexOf(text) !== index), [], code);
  }
});

Deno.test("short forms are Latin words, by which a header is known to show them", () => {
  for (const [code, phrases] of Object.entries(CATALOGS)) {
    for (const short of ["CI", "SE"]) assert.match(phrases[short], /^\p{sc=Latin}+$/u, code);
  }
});

/** Twelve subjects, each seen once in each arm. */
function crossover(arms) {
  const rows = Array.from({ length: 12 * arms }, (_, row) => row);
  return frame({
    arm: rows.map((row) => "ABC"[Math.floor(row / 12)]),
    id: rows.map((row) => row % 12),
    baseline: rows.map((row) => Math.cos(row)),
    untied: rows.map((row) => Math.sin(row * row)),
    tied: rows.map((row) => row * row % 7),
    cured: rows.map((row) => row % 5 === 0 || row > 18),
    grade: rows.map((row) => "xyz"[row * row % 11 % 3]),
  });
}

/** Every combination of the switches that a test takes. */
function switchesOf({ args = {} }) {
  return ["correct", "exact", "varEqual", "pooledSd", "simulatePValue"]
    .filter((name) => name in args)
    .reduce(
      (all, name) =>
        all.flatMap((set) => [set, { ...set, [name]: true }, { ...set, [name]: false }]),
      [{}],
    );
}

/** The names that tables show for a test, over groups, variables and switches. */
function methodsOf(test, phrases) {
  const { takes, manyGroups, estimates, lacksP } = PLAIN_TESTS[test];
  const designs = { group: [{ group: "id" }], adjVars: [{}, { adjVars: "baseline" }] }[takes] ??
    [{}];
  if (test === "ancova_lme4") designs.push({ group: "id", adjVars: "baseline" });
  const add = estimates === "effect size" || lacksP ? "addDifference" : "addP";
  const include = /chisq|fisher|mcnemar/.test(test)
    ? ["cured", "grade"]
    : ["prop.test", "cochran.armitage"].includes(test)
    ? ["cured"]
    : ["untied", "tied"];
  const type = include.includes("tied") ? { tied: "continuous" } : {};
  const each = (value) => Object.fromEntries(include.map((name) => [name, value]));
  return inLanguage("en", () =>
    (manyGroups ? [2, 3] : [2]).flatMap((arms) => {
      const table = tblSummary(crossover(arms), { by: "arm", include, type });
      return designs.flatMap((design) =>
        switchesOf(PLAIN_TESTS[test]).flatMap((switches) =>
          table[add]({ test: each(test), testArgs: each(switches), ...design })
            .tableBody.flatMap((row) => row.test_method ?? [])
        )
      );
    }), { phrases });
}

Deno.test("every name that a table shows for a test is a phrase", () => {
  const brackets = Object.fromEntries(PHRASES.map((phrase) => [phrase, `<${phrase}>`]));
  const shown = new Set();
  for (const test of Object.keys(PLAIN_TESTS)) {
    const methods = methodsOf(test, brackets);
    assert.ok(methods.length, `${test} never ran`);
    for (const method of methods) {
      assert.match(method, /^<[^<>]+>$|^<<[^<>]+> \(Monte Carlo, .*\)>$/, test);
      shown.add(method.match(/<([^<>]+)>/)[1].replace(/^\d/, "{k}"));
    }
  }
  // The data reach every variant.
  assert.deepEqual(FOOTNOTES.filter((phrase) => !shown.has(phrase)), []);
});

Deno.test("a user's phrase wins over the catalog's, and leaves the others", () => {
  const phrases = { Unknown: "Sin dato", CI: "IdC" };
  const table = inLanguage("es", differences, { phrases });
  assert.equal(bodyOf(table)[1], "Sin dato|1|0||||");
  assert.deepEqual(headersOf(table).slice(3), ["Diferencia", "IdC 95%", "p-valor", "q-valor"]);
  assert.match(table.toText(), /Abreviatura: IdC = Intervalo de confianza/);
});
