/** How databases, statistics tools and people write "no value". */
const BLANK = /^(-|–|—|na|n\/a|null|nan|none|\\n)$/i;

export function isBlank(text: string): boolean {
  return text === "" || BLANK.test(text);
}

/** A cell without what spreadsheets and word processors add to it. */
export function tidy(cell: string, isVerbatim = false): string {
  // `="007"` and a leading apostrophe keep a spreadsheet from reading text as a number or a formula.
  const text = cell
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060]/g, "")
    .replaceAll("\u00a0", " ")
    .trim()
    .replace(/^="(.*)"$/, "$1");
  if (isVerbatim) return text.normalize("NFC").replace(/^'(?='*[=+\-@＝＋－＠])/, "");
  const plain = text.normalize("NFKC").replace(/^'|[\u200c\u200d]/g, "");
  return /^-?\d([.,]\d+)?E[+-]\d\d$/i.test(plain) ? String(Number(plain.replace(",", "."))) : plain;
}
