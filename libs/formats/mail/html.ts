import { compile } from "html-to-text";

const LINE = { format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } };
const MARKED = { format: "inlineSurround", options: { prefix: "[struck out: ", suffix: "]" } };

/** Keeps each line whole, and marks quoted mail with >. mailparser's own would wrap lines, and skips nested parts. */
export const textOfHtml: (html: string) => string = compile({
  wordwrap: false,
  limits: { maxDepth: 200 },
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
