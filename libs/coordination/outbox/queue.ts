import { randomUUID } from "node:crypto";
import type { Services } from "#libs/coordination/platform/index.ts";
import type { MailKind, Period, Prisma, Tx } from "#libs/db/index.ts";
import { groupBy, MS_PER_DAY } from "#libs/domain/index.ts";
import { linkKey, sealLink } from "./sealed-link.ts";

const RETRY_DAYS = 3;
const MAX_SUBJECT_LENGTH = 200;

type Sender = Pick<Services, "mail">;

export interface NewMail extends Pick<
  Prisma.MailCreateManyInput,
  "coordinatorId" | "organisationId" | "periodId" | "threadIds" | "answersId" | "fingerprint" | "unwrittenSal"
> {
  readonly kind: Exclude<MailKind, "incoming">;
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  /** Sent after the text, and kept out of the log. */
  readonly link?: { readonly url: string; readonly expiresAt: Date };
}

/** One airline's slot message about one airport. */
interface AirlineListing extends Pick<NewMail, "text" | "unwrittenSal"> {
  readonly kind: "sal" | "shl";
  readonly airline: string;
  readonly airport: string;
}

export type UnwrittenSal = Readonly<Record<"versionId" | "airline" | "airport", string>>;

/** Mail leaves once `tx` commits, and never if it does not. Without mail settings this does nothing. */
export async function queueMail({ mail }: Sender, tx: Tx, mails: readonly NewMail[]): Promise<void> {
  if (!mail || mails.length === 0) return;
  const key = await linkKey(tx);
  const data = mails.map(({ to, subject, link, ...rest }) => ({
    ...rest,
    status: "queued" as const,
    address: to,
    subject: [...subject.replace(/[\s\p{Cc}]+/gu, " ").trim()].slice(0, MAX_SUBJECT_LENGTH).join(""),
    // Fixed now, so that a recipient can tell a second copy after a crash.
    messageId: `<${randomUUID()}@${mail.from.split("@")[1]}>`,
    sealedLink: link && sealLink(key, link.url),
    giveUpAt: link?.expiresAt ?? new Date(Date.now() + RETRY_DAYS * MS_PER_DAY),
  }));
  await tx.mail.createMany({ data, skipDuplicates: true });
}

/** Nothing more of an airline's goes to this address, or is taken from it. False if it was not registered. */
export async function dropAddress(tx: Tx, where: { organisationId: string; address: string }): Promise<boolean> {
  if ((await tx.mailAddress.deleteMany({ where })).count === 0) return false;
  await tx.mail.updateMany({
    where: { ...where, status: "queued", kind: { in: ["sal", "shl", "reply"] } },
    data: { status: "failed", reason: "The airline removed this address.", handledAt: new Date() },
  });
  return true;
}

/** Where each of these airlines has asked for its listings to go. */
function listingAddresses(
  tx: Tx,
  designators: readonly string[],
): Promise<{ designator: string; organisationId: string; address: string }[]> {
  return tx.$queryRaw`SELECT designator, "organisationId", address FROM "Airline" JOIN "MailAddress" USING ("organisationId")
    WHERE "getsListings" AND designator = ANY (${[...new Set(designators)]}::text[]) ORDER BY address`;
}

/** Queues each listing for its airline's addresses. An airline with none gets no mail. */
export async function queueListings(
  sender: Sender,
  { tx, period }: { readonly tx: Tx; readonly period: Period },
  listings: readonly AirlineListing[],
): Promise<void> {
  if (!sender.mail) return;
  const designators = listings.map(({ airline }) => airline);
  const addresses = groupBy(await listingAddresses(tx, designators), ({ designator }) => designator);
  const mails = listings.flatMap(({ airline, airport, ...content }) =>
    (addresses.get(airline) ?? []).map(({ address, organisationId }) => ({
      ...content,
      to: address,
      subject: `${content.kind.toUpperCase()} ${period.season ?? period.name} ${airport} ${airline}`,
      organisationId,
      coordinatorId: period.coordinatorId,
      periodId: period.id,
    })),
  );
  await queueMail(sender, tx, mails);
}

/** Queues a published version's SAL for each airline at each airport. A worker writes their texts. */
export async function queueSals(
  sender: Sender,
  change: { readonly tx: Tx; readonly period: Period },
  versionId: string,
): Promise<void> {
  if (!sender.mail) return;
  const parts = await change.tx.request.groupBy({
    by: ["airline", "airport"],
    where: { periodId: change.period.id, status: { not: "withdrawn" } },
    orderBy: [{ airline: "asc" }, { airport: "asc" }],
  });
  const sals = parts.map((part) => ({ ...part, kind: "sal" as const, text: "", unwrittenSal: { ...part, versionId } }));
  await queueListings(sender, change, sals);
}
