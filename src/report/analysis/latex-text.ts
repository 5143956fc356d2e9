import { escapeControls } from "../escape.js";

// Program text as LaTeX that pdflatex takes with no package.

const GREEK =
  "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ϕphi ϵepsilon ϑvartheta ςvarsigma ϖvarpi ϱvarrho ℓell";
const OPERATORS =
  "∅emptyset ∪cup ∩cap ⊔sqcup ⊓sqcap −setminus ∈in ∉notin ⊥bot ⊤top ↦mapsto ≤leq ≥geq ≠neq ∞infty ≡equiv ∇nabla △triangle ∧wedge ∨vee";

export const SYMBOLS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(`${GREEK} ${OPERATORS}`.split(" ").map((pair) => [pair[0], `\\${pair.slice(1)} `])),
  ...Object.fromEntries(Array.from("₀₁₂₃₄₅₆₇₈₉", (digit, value) => [digit, `{}_${value}`])),
  // These Greek letters look like Latin ones, so TeX has no names for them.
  ...Object.fromEntries(
    Array.from("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", (letter, at) => [letter, `\\mathrm{${"ABEZHIKMNOPTXo"[at]}}`]),
  ),
  "⟦": "[\\![",
  "⟧": "]\\!]",
};

const SYMBOL = new RegExp(`([${Object.keys(SYMBOLS).join("")}])`);

/** Program text in typewriter type, for use in math mode. */
export function code(text: string): string {
  return escapeControls(text)
    .split(SYMBOL)
    .map((piece, at) =>
      at % 2 === 1 ? SYMBOLS[piece] : piece === "" ? "" : `\\texttt{${escapeText(piece)}}`,
    )
    .join("");
}

function escapeText(text: string): string {
  return (
    text
      // `\symbol` picks the typewriter font's own glyph, which `\{` and `\_` do not.
      .replace(/[\\{}_^~#$%&"]/g, (special) =>
        "#$%&".includes(special) ? `\\${special}` : `\\symbol{${special.charCodeAt(0)}}`,
      )
      .replace(/[\t\n\u2400-\u241f\ufffd]/g, " ")
      .replace(/(?<=^| ) /g, "\\ ")
      // These pairs would join into one glyph.
      .replace(/([-<>,'`])(?=\1)|[!?](?=`)/g, "$&{}")
      .replace(/[^\0-\x7f]/gu, inWiderEncoding)
  );
}

const ACCENTS: Readonly<Record<string, string>> = { "\u0328": "k", "\u0307": ".", "\u030b": "H" };
const NAMED: Readonly<Record<string, string>> = Object.fromEntries(
  "łl ŁL ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG «guillemotleft »guillemotright „quotedblbase ‚quotesinglbase ‹guilsinglleft ›guilsinglright"
    .split(" ")
    .map((pair) => [pair[0], pair.slice(1)]),
);

/** The default font encoding lacks these letters, or in typewriter type has other signs in their places. */
function inWiderEncoding(character: string): string {
  const [base, accent, more] = character.normalize("NFD");
  const isAccented = accent in ACCENTS && more === undefined && /[a-z]/i.test(base);
  const command = isAccented ? `${ACCENTS[accent]}{${base}}` : NAMED[character];
  return command === undefined ? character : `{\\fontencoding{T1}\\selectfont\\${command}}`;
}

/** The characters of finished LaTeX that pdflatex has no definition for. */
export function unsupportedByPdflatex(latex: string): string[] {
  return [...new Set(latex.match(/[^\0-\u017eșțȘȚ–—‘’“”…•€→←]|[ĦħĸĿŀŉŦŧ]/gu))];
}
