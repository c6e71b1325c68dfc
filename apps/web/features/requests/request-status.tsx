import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { RequestRowFragment } from "#apps/web/generated/graphql.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { StatusBadge } from "#apps/web/ui/index.ts";

export function RequestStatusBadges({ request }: { request: Pick<RequestRowFragment, "status" | "late"> }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <StatusBadge status={request.status} />
      {request.late && <Badge color="orange">Late</Badge>}
    </Group>
  );
}

export function describePriorityClass({
  priorityClass,
  priorityConfirmed,
}: Pick<RequestRowFragment, "priorityClass" | "priorityConfirmed">): string {
  return `${inWords(priorityClass)}${priorityClass === "OTHER" || priorityConfirmed ? "" : ", claimed"}`;
}
