// Any bytes can be read as Windows-1252. This tells whether what came out looks like Western text.

const ALPHABETS = [
  "äöüßé",
  "àâçéèêëîïôœùûüÿ",
  "áéíñóúü¿¡ºª",
  "áâãàçéêíóôõúºª",
  "àèéìíòóùïüç",
  "åäöæøéšž",
  "áðéíóúýþæö",
];

/**
 * Punctuation that Western text may hold: paired quotes, apostrophes, powers, and signs next to no accented
 * letter.
 */
const PUNCTUATION =
  /“[^“”\n]*”|„[^“”„\n]*[“”]|‘[^‘’\n]*’|«[^«»\n]*»|(?<=\w)[’´…]|(?<=[\w)])[²³](?!\p{L})|(?<![^\0-\x7f])[–—€£§°©±·×¬•\xa0](?![^\0-\x7f])/gu;

/**
 * The first word whose accented letters fit no Western alphabet that also fits all earlier words, if there is
 * one.
 */
export function firstForeignWord(text: string): { word: string; offset: number } | undefined {
  // Blanks of the same length keep the offsets right.
  const letters = text.replace(PUNCTUATION, (whole) => whole.replace(/^.|.$/g, " "));
  let alphabets = ALPHABETS;
  for (const { 0: word, index: offset } of letters.matchAll(/[a-zA-Z\x80-\uffff]+/g)) {
    const accented = word.toLowerCase().match(/[^a-z]/g);
    if (accented === null) continue;
    alphabets = alphabets.filter((alphabet) => accented.every((letter) => alphabet.includes(letter)));
    // Other scripts come out as nothing but accented letters, and Polish verbs as words that end in æ.
    if (alphabets.length === 0 || /^[^a-z]{2}$|[^a-z]{3}|æ$/i.test(word)) return { word, offset };
  }
  return undefined;
}
