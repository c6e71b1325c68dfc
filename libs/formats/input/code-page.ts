/** The byte pairs of each script's everyday characters. A whole code page would fit nearly any bytes. */
const EVERYDAY_PAIRS: Readonly<Record<string, RegExp>> = {
  gb18030: /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]$/,
  big5: /^[\xa1\xa4-\xc6][@-~\xa1-\xfe]$/,
  shift_jis: /^[\x81-\x83\x88-\x98][@-\xfc]$/,
};
const HANGUL_PAIR = /^[\xb0-\xc8][\xa1-\xfe]$/;
/** Hangul takes the first half of the pairs that Chinese does, so only a fair sample tells them apart. */
const MIN_HANGUL_PAIRS = 10;

function share<T>(items: readonly T[], fits: (item: T) => boolean): number {
  return items.filter(fits).length / items.length;
}

/** The likeliest code page of text that is not Unicode. General detectors fail on a few words among ASCII. */
export function guessCodePage(bytes: Buffer): string {
  const lines = bytes.toString("latin1").match(/[A-Za-z]{0,20}[\x80-\xff][@-\xff]{0,200}/g) ?? [];
  const words = lines.slice(0, 2000).join(" ");
  // Accents stand alone or in twos among plain letters; other scripts fill their words.
  const isMostlyPlain = share([...words.replaceAll(" ", "")], (character) => character < "\x80") > 0.5;
  if (isMostlyPlain && !/[\x80-\xff]{4}/.test(words)) return "windows-1252";
  const pairs = words.match(/[\x80-\xff][^ ]?/g) ?? [];
  if (new Set(pairs).size >= MIN_HANGUL_PAIRS && share(pairs, (pair) => HANGUL_PAIR.test(pair)) > 0.95) return "euc-kr";
  const [best] = Object.entries(EVERYDAY_PAIRS)
    .map(([name, pattern]) => ({ name, fit: share(pairs, (pair) => pattern.test(pair)) }))
    .sort((a, b) => b.fit - a.fit);
  if (best.fit >= 0.7) return best.name;
  const isCyrillic = /[\xc0-\xff]{3}/.test(words) && share(pairs, (pair) => /^[\xa8\xb8\xc0-\xff]+$/.test(pair)) > 0.9;
  return isCyrillic ? "windows-1251" : best.fit >= 0.4 ? best.name : "windows-1252";
}
