/** Text as LaTeX that every engine sets, in any font encoding and with no package. */
import { visible } from "../../core/text-width.ts";

/** Reads a list of characters, each followed by the name of its command. */
function commands(list: string, write: (name: string) => string): [string, string][] {
  return list.trim().split(/\s+/).map((entry) => [entry[0], write(entry.slice(1))]);
}

/** xelatex and lualatex read Unicode; pdflatex needs something else. */
function byEngine(unicode: string, pdflatex: string): string {
  return `\\ifdefined\\Umathchar ${unicode}\\else${pdflatex}\\fi{}`;
}

const TEXT_SYMBOLS = `\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater
  |textbar \`textasciigrave –textendash —textemdash ‘textquoteleft ’textquoteright
  “textquotedblleft ”textquotedblright ¡textexclamdown ¿textquestiondown …dots †dag ‡ddag §S ¶P
  •textbullet °textdegree ‰textperthousand £pounds €texteuro ¥textyen ¢textcent ©textcopyright
  ®textregistered ™texttrademark ½textonehalf ¼textonequarter ¾textthreequarters ªtextordfeminine
  ºtextordmasculine ´textasciiacute ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi`;

// The default text fonts have no Greek and few signs, under any engine.
const MATH_SYMBOLS = `αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta
  ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi
  ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
  ≥geq ≤leq ⩾geq ⩽leq ≧geq ≦leq ≠neq ≈approx ∼sim ≡equiv ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∞infty
  √surd ∑sum ∂partial ∈in ¬neg ‖| →rightarrow ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow`;

/** Characters that the default encoding lacks, borrowed from T1. */
const T1_SYMBOLS = `ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG «guillemotleft »guillemotright
  ‹guilsinglleft ›guilsinglright „quotedblbase ‚quotesinglbase`;

const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ...Array.from("%&_#${}", (sign): [string, string] => [sign, `\\${sign}`]),
  ...commands(TEXT_SYMBOLS, (name) => `\\${name}{}`),
  ...commands(MATH_SYMBOLS, (name) => `\\ensuremath{\\${name}}`),
  ...commands(T1_SYMBOLS, (name) => `\\UseTextSymbol{T1}{\\${name}}`)
    .map(([sign, command]): [string, string] => [sign, byEngine(sign, command)]),
  // Greek letters that look like Latin ones have no command.
  ...commands("ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ‐- ‑-", (letter) => letter),
  ...commands("⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁿn", (sign) => `\\textsuperscript{${sign}}`),
  ...commands("₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋-", (sign) => `\\textsubscript{${sign}}`),
  ...commands("−- ′' ″''", (sign) => `\\ensuremath{${sign}}`),
  // Only the typewriter font has a straight quote in every encoding.
  ['"', "\\texttt{\\char34}"],
  ["\u00A0", "~"],
  ["\u2007", "\\hphantom{0}"],
  ["\u2002", "\\enspace{}"],
  ["\u2003", "\\quad{}"],
  ["\u2009", "\\,"],
  ["\u200A", "\\,"],
  ["\u202F", "\\,"],
  ["\u00AD", "\\-"],
  ["\u200B", ""],
  ["\u2060", ""],
  ["\uFEFF", ""],
]);

const ACCENTS: ReadonlyMap<string, string> = new Map([
  ...commands(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv " +
      "\u0323d \u0327c",
    (name) => `\\${name}`,
  ),
  ["\u0328", "\\UseTextAccent{T1}{\\k}"],
]);

/** A character with its combining marks, or nothing if pdflatex cannot set it. */
function known(character: string): string | undefined {
  const replacement = REPLACEMENTS.get(character);
  if (replacement !== undefined) return replacement;
  if (/^[ -~]$/.test(character)) return character;
  const [letter, mark, ...moreMarks] = character.normalize("NFD");
  const accent = ACCENTS.get(mark);
  if (!accent || moreMarks.length || !/[a-z]/i.test(letter)) return undefined;
  const losesDot = letter === "i" && !"\u0323\u0327\u0328".includes(mark);
  const command = `${accent}{${losesDot ? "\\i" : letter}}`;
  return accent.includes("T1") ? byEngine(character, command) : command;
}

function standIn(text: string): string {
  const codes = Array.from(text, (character) => character.codePointAt(0)!.toString(16));
  return `{[${codes.map((code) => `U+${code.toUpperCase().padStart(4, "0")}`).join(" ")}]}`;
}

function foreign(text: string): string {
  return text && byEngine(text, standIn(text));
}

/** One line of text as LaTeX that shows just those characters. */
export function escapeLatex(line: string): string {
  let latex = "";
  let unknown = "";
  // A combining mark is grouped only with a letter, so "%" with an accent is still escaped.
  for (const [character] of line.normalize("NFC").matchAll(/\p{L}\p{M}*|[^]/gu)) {
    const isControl = visible(character) !== character || character === "\uFFFD";
    const command = isControl ? standIn(character) : known(character);
    if (command === undefined) unknown += character;
    else [latex, unknown] = [latex + foreign(unknown) + command, ""];
  }
  return latex + foreign(unknown);
}
