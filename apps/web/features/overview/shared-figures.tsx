import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Instant, useClock, usePeriod, VersionLink } from "#apps/web/shell/index.ts";
import type { StatusCounts } from "#apps/web/shell/status-counts.ts";
import { formatDate, formatNumber, NONE } from "#apps/web/ui/format.ts";
import { Panel, Stat, STATUS_COLORS, StatusBadge, TextLink } from "#apps/web/ui/index.ts";
import { counted, MS_PER_DAY } from "#libs/domain/index.ts";
import "./overview.css";

export function DeadlineStat(): ReactNode {
  const { submissionDeadline } = usePeriod();
  const clock = useClock();
  if (!submissionDeadline) return <Stat label="Deadline" value={NONE} hint="None is set" />;
  const { date, text, label } = clock.readInstant(submissionDeadline);
  const days = (Date.parse(submissionDeadline) - Date.now()) / MS_PER_DAY;
  const distance = days < 0 ? "passed" : days < 1 ? "within a day" : `in ${counted(Math.floor(days), "day")}`;
  return <Stat label="Deadline" value={formatDate(date)} hint={`${text} ${label}, ${distance}`} />;
}

export function InForceStat({
  version,
}: {
  version: { number: number; publishedAt: string | null } | null;
}): ReactNode {
  const hint = version ? <Instant value={version.publishedAt} /> : "Nothing is published yet";
  return <Stat label="In force" value={<VersionLink version={version} />} hint={hint} />;
}

export function StatusBreakdown({ counts }: { counts: StatusCounts }): ReactNode {
  const period = usePeriod();
  const shown = counts.filter(({ status, count }) => count > 0 && status !== "WITHDRAWN");
  if (!period.publishedVersion || shown.length === 0) return null;
  return (
    <Panel title="Where requests stand">
      <div className="status-bar" aria-hidden>
        {shown.map(({ status, count }) => (
          <div key={status} style={{ flex: count, background: `var(--mantine-color-${STATUS_COLORS[status]}-5)` }} />
        ))}
      </div>
      <Group gap="lg" style={{ rowGap: 6 }}>
        {shown.map(({ status, count }) => (
          <TextLink key={status} href={period.path(`requests?statuses=${status}`)}>
            <StatusBadge status={status} /> {formatNumber(count)}
          </TextLink>
        ))}
      </Group>
    </Panel>
  );
}
