import { createHash } from "node:crypto";
import { type Attachment, parseAddressHeader, type ParsedMail, simpleParser } from "mailparser";
import { decodeText } from "../input/text.ts";
import { isSlotMessage } from "../ssim/message/read.ts";
import { type Automatic, automaticKind } from "./automatic.ts";
import { strikesOut, textOfHtml } from "./html.ts";
import { dataLines, ownText } from "./own-text.ts";

const MAX_TEXT_LENGTH = 500_000;
const MAX_HTML_LENGTH = 1_000_000;
const MAX_HEADER_LENGTH = 250;
const MAX_LISTED = 20;
const MESSAGE_ID = /<[!-;=?-~]{1,250}>/g;

export interface IncomingMail {
  /** In lower case. Empty unless the mail names exactly one sender. */
  readonly from: string;
  /** Its To and Cc, in lower case. */
  readonly recipients: string[];
  readonly subject: string;
  readonly date?: Date;
  readonly messageId?: string;
  /** The mail that it follows, oldest first. */
  readonly threadIds: string[];
  /** The topmost Authentication-Results header. */
  readonly authenticationResults?: string;
  readonly automatic: Automatic | null;
  /** Of a report that delivery has failed for good: the Message-IDs that it names. */
  readonly undeliveredIds: string[];
  readonly text: string;
  /** What its sender wrote, in the body or in an attachment. */
  readonly ownText: string;
  readonly hasSlotMessage: boolean;
  readonly attachments: string[];
  /** Why it cannot be read for certain. */
  readonly fault?: string;
  /** The same for every copy, whatever servers have added or encoded anew. */
  readonly digest: string;
}

/** PostgreSQL stores neither a NUL nor half of a surrogate pair, and marks of direction can make text read falsely. */
function plain(text: string, maxLength: number): string {
  return text
    .slice(0, maxLength)
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "");
}

function oneLine(text: string): string {
  return plain(text, MAX_HEADER_LENGTH).replace(/\s+/g, " ").trim();
}

function senderOf(headers: readonly string[]): string {
  const [only, ...others] = parseAddressHeader([...headers], { decodePunycode: false }).value;
  const address = only?.address?.toLowerCase() ?? "";
  return others.length === 0 && /^[\w.+'=&#%-]{1,64}@[a-z\d.-]{1,189}$/.test(address) ? address : "";
}

function recipientsOf(headers: readonly string[]): string[] {
  const named = parseAddressHeader([...headers], { decodePunycode: false }).value;
  return named.flatMap((one) => one.group ?? one).flatMap(({ address }) => address?.toLowerCase() ?? []);
}

/** The text of an attachment that is a slot message. An attached mail is somebody's earlier word, and is not read. */
async function attachedMessage({ contentType, content, filename = "" }: Attachment): Promise<string[]> {
  const isText = /^(text\/plain|application\/octet-stream)$/.test(contentType) && !/\.(eml|msg)$/i.test(filename);
  if (!isText || content.length > MAX_TEXT_LENGTH) return [];
  const decoded = await decodeText(filename, content, {}).catch(() => null);
  return decoded && isSlotMessage(decoded.text) ? [plain(decoded.text, MAX_TEXT_LENGTH)] : [];
}

async function contentOf(
  mail: ParsedMail,
): Promise<Pick<IncomingMail, "text" | "ownText" | "hasSlotMessage" | "fault">> {
  const html = mail.html && (!mail.text?.trim() || strikesOut(mail.html)) ? mail.html : "";
  const converted = textOfHtml(html.slice(0, MAX_HTML_LENGTH));
  const whole = html ? converted.text : (mail.text ?? "");
  const body = plain(whole, MAX_TEXT_LENGTH);
  const attached = (await Promise.all(mail.attachments.slice(0, MAX_LISTED).map(attachedMessage))).flat();
  const own = [body, ...attached].map(ownText);
  const messages = own.filter(isSlotMessage);
  const content = {
    text: [body, ...attached].join("\n\n[Attached]\n"),
    ownText: messages[0] ?? own[0],
    hasSlotMessage: messages.length > 0,
  };
  const isCut = whole.length > MAX_TEXT_LENGTH || html.length > MAX_HTML_LENGTH || !converted.isWhole;
  if (isCut || mail.attachments.length > MAX_LISTED) return { ...content, fault: "It is too long to be read whole." };
  if (new Set(messages.map((message) => [...dataLines(message).values()].join())).size > 1)
    return { ...content, fault: "Its body and attachments hold different slot messages." };
  return content;
}

function undeliveredIds({ text = "", attachments }: ParsedMail): string[] {
  const report = [text, ...attachments.map(({ content }) => content.toString("latin1", 0, MAX_TEXT_LENGTH))].join("\n");
  const named = /^Action: *failed/im.test(report) ? report.match(/^Message-ID:\s{0,9}<.{1,250}>/gim) : null;
  return named?.join().match(MESSAGE_ID)?.slice(0, MAX_LISTED) ?? [];
}

/** A mail as it came over the wire (RFC 5322, with MIME). */
export async function readMail(source: Buffer): Promise<IncomingMail> {
  const mail = await simpleParser(source, {
    skipHtmlToText: true,
    skipTextToHtml: true,
    skipImageLinks: true,
    ignoreEmbedded: true,
  });
  const headers = (name: string): string[] =>
    mail.headerLines.filter(({ key }) => key === name).map(({ line }) => line.slice(line.indexOf(":") + 1).trim());
  const header = (name: string): string | undefined => headers(name)[0];
  const idsIn = (name: string): string[] => header(name)?.match(MESSAGE_ID) ?? [];
  const from = senderOf(headers("from"));
  const subject = oneLine(mail.subject ?? "");
  const automatic = automaticKind(header, from, subject);
  const [messageId] = idsIn("message-id");
  const date = new Date(header("date") ?? "");
  const content = await contentOf(mail);
  const identity = JSON.stringify([from, messageId, +date, content.text.replace(/\s/g, "")]);
  return {
    ...content,
    from,
    recipients: recipientsOf([...headers("to"), ...headers("cc")]),
    subject,
    date: Number.isNaN(+date) ? undefined : date,
    messageId,
    threadIds: [...new Set([...idsIn("references"), ...idsIn("in-reply-to")])].slice(-MAX_LISTED),
    authenticationResults: header("authentication-results"),
    automatic,
    undeliveredIds: automatic === "bounce" ? undeliveredIds(mail) : [],
    attachments: mail.attachments
      .slice(0, MAX_LISTED)
      .map(({ filename, contentType }) => oneLine(filename ?? contentType)),
    digest: createHash("sha256").update(identity).digest("base64url"),
  };
}
