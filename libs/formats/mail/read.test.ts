import { isError } from "#libs/domain/index.ts";
import { mailFrom, multipart, scr } from "#test/support/mail/compose.ts";
import { readSlotMessages } from "../ssim/message/read.ts";
import { readMail } from "./read.ts";

const LINE = "NZZ101 ZZ102 05APR11APR 1234567 180320 HGHHGH0900 1000HGHHGH JJ / MT.045 SA.0900 SD.1000/";
const OWN = scr(LINE);
const EARLIER = scr("NZZ909 05APR11APR 1234567 180320 HGH0900 J");
const MIXED = { "Content-Type": "multipart/mixed; boundary=part" };
const ALTERNATIVE = { "Content-Type": "multipart/alternative; boundary=part" };
const HTML = { "Content-Type": "text/html" };

const quoted = (text: string) => text.replace(/^/gm, "> ");
const tagged = (text: string, tag: string) => text.replace(/.+/g, `<${tag}>$&</${tag}>`);
const base64 = (text: string, encoding: BufferEncoding = "utf8") => Buffer.from(text, encoding).toString("base64");
const attachment = (name: string, type: string, content: string): [string, string] => [
  `Content-Type: ${type}\nContent-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64`,
  content,
];
const read = (body: string, headers = {}) => readMail(Buffer.from(mailFrom("ops@zz.example", body, headers)));

const OUTLOOK = "From: Slots <slots@x.example>\nSent: 01 March 2027 10:15\nTo: Ops\nSubject: Re: SCR\n";
const FINNISH = "Lähettäjä: Slots\nLähetetty: 1. maaliskuuta 2027 10.15\nVastaanottaja: Ops\nAihe: SCR\n";

test.each<[string, string, Record<string, string>?]>([
  ["quoted-printable", OWN.replace("180320 ", "180=\n320=C2=A0"), { "Content-Transfer-Encoding": "quoted-printable" }],
  ["base64", base64(OWN), { "Content-Transfer-Encoding": "base64" }],
  ["flowed text", OWN.replace("180320 ", "180320 \n"), { "Content-Type": "text/plain; format=flowed" }],
  ["flowed text with delsp", OWN.replace("180", "180 \n"), { "Content-Type": "text/plain; format=flowed; delsp=yes" }],
  ["paragraphs", `<style>p {}</style>${tagged(OWN.replace("JJ ", "JJ&nbsp;"), "p")}`, HTML],
  ["a table", `<table>${tagged(tagged(OWN, "td").replaceAll(" ", "</td><td>"), "tr")}</table>`, HTML],
  [
    "HTML above a quote",
    `${tagged(OWN, "div")}<div>On Monday, X wrote:</div><blockquote>${tagged(EARLIER, "div")}`,
    HTML,
  ],
  [
    "both text and HTML",
    multipart(["Content-Type: text/plain", OWN], ["Content-Type: text/html", tagged(OWN, "p")]),
    ALTERNATIVE,
  ],
  [
    "a UTF-16 attachment",
    multipart(
      ["", "See attached."],
      attachment("scr.txt", "application/octet-stream", base64(`\ufeff${OWN}`, "utf16le")),
    ),
    MIXED,
  ],
  ["a PDF beside it", multipart(["", OWN], attachment("terms.pdf", "application/pdf", base64("%PDF\0"))), MIXED],
  [
    "Gmail's broken lines",
    `Hi team,\n\n${OWN.replace(" SD.", "\nSD.")}\n\nOn Mon, 1 Mar 2027 at 10:15, Slots <\nslots@x.example> wrote:\n\n${quoted(EARLIER)}`,
  ],
  [
    "Outlook's spaced and broken lines",
    `CAUTION: External email.\n${OWN.replace(" MT.", "\nMT.")}\n \nKind regards,\n[cid:image001.png@01DA]\nT: +44 20 7946 0000<tel:+44>`.replaceAll(
      "\n",
      "\n\n",
    ),
  ],
  ["a teletype's envelope", `ZCZC 001\nQU CANSLXH\n.HGHSPZZ 011015\n${OWN}\nNNNN`],
  ["a bare signature", `${OWN}\nLi Wei\nTel 1234567`],
  [
    "a disclaimer",
    `Hello,\n\n${OWN}\n\n本邮件保密。\nThis e-mail is confidential. ${"If it is not for you, delete it. ".repeat(50)}`,
  ],
  ["notes and a signature", `${OWN}\nSI NEW ROUTE\nGI BRGDS\n-- \nLi Wei`],
  ["a quote below", `${OWN}\n\nOn 1 Mar 2027, at 10:15, Slots wrote:\n\n${quoted(EARLIER)}`],
  ["a quote above", `On 1 Mar 2027, at 10:15, Slots wrote:\n${quoted(EARLIER)}\n\n${OWN}`],
  ["Outlook's earlier mail", `${OWN}\n\n________________________________\n${OUTLOOK}\n${EARLIER}`],
  ["earlier mail in another language", `${OWN}\n\n${FINNISH}\n${EARLIER}`],
])("a message is read from %s", async (_name, body, headers = {}) => {
  const mail = await read(body, headers);
  const { messages, issues } = await readSlotMessages("mail", mail.ownText);
  expect([mail.hasSlotMessage, mail.fault, issues.filter(isError)]).toEqual([true, undefined, []]);
  expect(messages).toMatchObject([
    { lines: [{ arrival: { flight: "101" }, departure: { timeMinutes: 600 }, seats: 180, tags: { SD: "1000" } }] },
  ]);
});

test.each<[string, string, Record<string, string>?]>([
  ["quoted", `Thanks.\n${quoted(EARLIER)}`],
  ["below Outlook's header", `Thanks.\n${OUTLOOK}\n${EARLIER}`],
  ["below a header that a quote follows", `Thanks.\n-----Original Message-----\n> Hello\n${EARLIER}`],
  ["below a header in another language", `Kiitos.\n${FINNISH}\n${EARLIER}`],
  ["forwarded", `---------- Forwarded message ---------\n${EARLIER}`],
  ["in a blockquote", `Thanks.<blockquote>${tagged(EARLIER, "div")}</blockquote>`, HTML],
  [
    "an attached mail",
    multipart(
      ["", "FYI"],
      ["Content-Type: message/rfc822\nContent-Disposition: inline", mailFrom("a@zz.example", EARLIER)],
    ),
    MIXED,
  ],
])("a message that is %s is not the sender's own", async (_name, body, headers = {}) => {
  expect(await read(body, headers)).toMatchObject({ hasSlotMessage: false });
});

test("a line that is struck out, and two different messages, are not guessed at", async () => {
  const struck = LINE.replace("101", "103");
  const html = tagged(`${OWN}\n<s>${struck}</s>`, "p");
  const parts = multipart(["Content-Type: text/plain", `${OWN}\n${struck}`], ["Content-Type: text/html", html]);
  const { ownText } = await read(parts, ALTERNATIVE);
  expect((await readSlotMessages("mail", ownText)).issues.filter(isError)).not.toEqual([]);
  const both = multipart(["", OWN], attachment("scr.txt", "text/plain", base64(EARLIER)));
  expect(await read(both, MIXED)).toMatchObject({ fault: expect.stringMatching(/different/) });
});

test.each([
  ['"ops@zz.example" <Evil@example.org>', "evil@example.org"],
  ["ops@zz.example, evil@example.org", ""],
  ["Desk: ops@zz.example;", ""],
  ["ops@zz.exampl\u0435", ""],
  ["<>", ""],
])("the sender of From: %s is %j", async (From, from) => expect(await read(OWN, { From })).toMatchObject({ from }));

test("the recipients are those of To and Cc, and no display name", async () => {
  const mail = await read(OWN, { To: '"slots@x.example" <A@y.example>', Cc: "Desk: b@y.example, c@y.example;" });
  expect(mail.recipients).toEqual(["a@y.example", "b@y.example", "c@y.example"]);
});

test.each([
  [{ "Auto-Submitted": "no (a person)" }, null],
  [{ "Auto-Submitted": "(away) Auto-Replied; owner=x" }, "reply"],
  [{ "Auto-Submitted": "auto-notified" }, "generated"],
  [{ "X-Autoreply": "yes" }, "reply"],
  [{ Subject: `=?utf-8?B?${base64("自动回复: SCR")}?=` }, "reply"],
  [{ From: "MAILER-DAEMON@zz.example" }, "bounce"],
  [{ Precedence: "Bulk" }, "list"],
])("%j is automatic: %s", async (headers, automatic) => expect(await read(OWN, headers)).toMatchObject({ automatic }));

test("control characters in a subject or a body are dropped", async () => {
  const Subject = `=?utf-8?B?${base64("SCR\r\nBcc: spy@example.org\0\u202e")}?=`;
  expect(await read("a\0b\u001b", { Subject })).toMatchObject({ subject: "SCR Bcc: spy@example.org", text: "ab\n" });
});

test.each([100, 190_000])("HTML that is %i tags deep is not taken for whole", async (depth) => {
  expect(await read(`${"<div>".repeat(depth)}SCR`, HTML)).toMatchObject({ fault: expect.stringMatching(/whole/) });
});
