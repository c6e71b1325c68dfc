import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { MailKind, MailStatus } from "#apps/web/generated/graphql.ts";
import { inWords } from "#apps/web/ui/format.ts";

export const KINDS: Readonly<Record<MailKind, string>> = {
  INCOMING: "Incoming",
  REPLY: "Reply",
  SAL: "SAL",
  SHL: "SHL",
  DIGEST: "Digest",
  INVITATION: "Invitation",
  PASSWORD_RESET: "Password reset",
};

const COLORS: Readonly<Record<MailStatus, string>> = {
  WAITING: "orange",
  RECEIVED: "blue",
  ANSWERED: "green",
  DISMISSED: "gray",
  IGNORED: "gray",
  QUEUED: "blue",
  SENT: "teal",
  FAILED: "red",
};

export const STATUSES = Object.keys(COLORS) as MailStatus[];

export function MailStatusBadge({ status }: { status: MailStatus }): ReactNode {
  return <Badge color={COLORS[status]}>{inWords(status)}</Badge>;
}
