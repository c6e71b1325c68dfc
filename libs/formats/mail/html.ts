import { compile } from "html-to-text";

/** Parsing takes time by the square of the tags that are open, and quoting by their depth times the lines. */
const MAX_TAGS = 20_000;
const MAX_LINES = 20_000;
const MAX_DEPTH = 60;
const TOO_DEEP = "[nested too deeply]";

const LINE = { format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } };
const MARKED = { format: "inlineSurround", options: { prefix: "[struck out: ", suffix: "]" } };

/** Keeps each line whole, and marks quoted mail with >. mailparser's own would wrap lines, and skips nested parts. */
const convert = compile({
  wordwrap: false,
  limits: { maxDepth: MAX_DEPTH, ellipsis: TOO_DEEP },
  selectors: [
    { selector: "a", options: { ignoreHref: true } },
    { selector: "img", format: "skip" },
    { selector: "p", ...LINE },
    { selector: "tr", ...LINE },
    { selector: "td", format: "inlineSurround", options: { suffix: " " } },
    { selector: "div.yahoo_quoted", format: "blockquote" },
    ...["s", "strike", "del", "[style*=line-through]"].map((selector) => ({ selector, ...MARKED })),
  ],
});

export function textOfHtml(html: string): { text: string; isWhole: boolean } {
  const start = html.split("<", MAX_TAGS).join("<").split("\n", MAX_LINES).join("\n");
  const text = convert(start);
  return { text, isWhole: start.length === html.length && !text.includes(TOO_DEEP) };
}

/** The plain text that a mail program sends beside its HTML shows such words like any others. */
export function strikesOut(html: string): boolean {
  return /<(s|strike|del)[\s>]|line-through/i.test(html);
}
