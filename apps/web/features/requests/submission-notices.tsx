// What the form and the import page both say before anything is sent.
import { Alert } from "@mantine/core";
import { IconClockExclamation, IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Instant, type Period, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, LinkButton, Panel } from "#apps/web/ui/index.ts";

export function SubmittersOnly({ children }: { children: ReactNode }): ReactNode {
  const period = usePeriod();
  if (period.viewerCanSubmit) return children;
  const back = (
    <LinkButton variant="default" href={period.path("requests")}>
      See the requests
    </LinkButton>
  );
  return (
    <Panel>
      <Empty icon={IconLock} title="You cannot submit in this period" action={back}>
        {period.phase === "CLOSED"
          ? "It is closed. Only its coordinator can open it again."
          : "That takes a member of an airline who is not read-only."}
      </Empty>
    </Panel>
  );
}

function isPastDeadline({ submissionDeadline }: Period): boolean {
  return submissionDeadline !== null && Date.parse(submissionDeadline) < Date.now();
}

export function LateNotice(): ReactNode {
  const period = usePeriod();
  if (!isPastDeadline(period)) return null;
  return (
    <Alert color="yellow" role="note" icon={<IconClockExclamation size={18} />}>
      The deadline was <Instant value={period.submissionDeadline} />. What is submitted now is marked late.
    </Alert>
  );
}
