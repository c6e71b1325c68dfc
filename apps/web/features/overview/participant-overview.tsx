import { IconBell } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { NotificationLine, useOpenNotification } from "#apps/web/features/inbox/notifications.tsx";
import { RequestsTable } from "#apps/web/features/requests/list/requests-table.tsx";
import type { ParticipantOverviewQuery, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { type Period, usePeriod } from "#apps/web/shell/index.ts";
import { countWith, type StatusCounts } from "#apps/web/shell/status-counts.ts";
import { formatNumber, formatPercent } from "#apps/web/ui/format.ts";
import { Empty, Loaded, Panel, Stat, Stats, TextLink } from "#apps/web/ui/index.ts";
import { NextStepCard } from "./next-step-card.tsx";
import type { NextStep } from "./next-step.ts";
import { airlineNextStep, airportNextStep } from "./participant-next-step.ts";
import { DeadlineStat, InForceStat, StatusBreakdown } from "./shared-figures.tsx";

const OVERVIEW = graphql(`
  query ParticipantOverview($id: ID!) {
    period(id: $id) {
      ...OpenOfferCount
      requestCounts {
        status
        count
      }
      publishedVersion {
        number
        publishedAt
        airlineFigures {
          ...OwnFigures
        }
        airportFigures {
          ...OwnFigures
        }
      }
    }
    inbox(periodId: $id, first: 6) {
      nodes {
        ...InboxItem
      }
    }
  }

  fragment OwnFigures on GroupFigures {
    moved
    rejected
    largestShiftMinutes
    displacementShare
    requestShare
  }
`);

type Overview = NonNullable<ParticipantOverviewQuery["period"]>;

const UNSETTLED: RequestStatus[] = ["OFFERED", "COUNTERED", "WAITLISTED", "REJECTED"];

function nextStepOf(
  { role, phase }: Period,
  { publishedVersion, requestCounts: counts, openOffers }: Overview,
): NextStep {
  const published = publishedVersion !== null;
  return role === "airport"
    ? airportNextStep(published)
    : airlineNextStep({ closed: phase === "CLOSED", published, counts, openOffers: openOffers.totalCount });
}

/** A period as an airline or an airport first sees it. */
export function ParticipantOverview(): ReactNode {
  const period = usePeriod();
  const query = useLiveQuery(OVERVIEW, { id: period.id });
  return (
    <Loaded query={query} height={380}>
      {({ period: overview, inbox }) =>
        overview && (
          <>
            <NextStepCard step={nextStepOf(period, overview)} />
            <Figures overview={overview} />
            <StatusBreakdown counts={overview.requestCounts} />
            {period.role === "airline" && <Unsettled counts={overview.requestCounts} />}
            <LatestNotifications items={inbox.nodes} />
          </>
        )
      }
    </Loaded>
  );
}

function Figures({ overview: { requestCounts, publishedVersion: inForce } }: { overview: Overview }): ReactNode {
  const period = usePeriod();
  const own = (period.role === "airport" ? inForce?.airportFigures : inForce?.airlineFigures) ?? [];
  const sum = (name: "moved" | "rejected" | "displacementShare" | "requestShare"): number =>
    own.reduce((total, figures) => total + figures[name], 0);
  const requests = requestCounts.reduce((total, { status, count }) => total + (status === "WITHDRAWN" ? 0 : count), 0);
  const largestShift = Math.max(0, ...own.map(({ largestShiftMinutes }) => largestShiftMinutes));
  return (
    <Stats>
      {period.role === "airline" && <DeadlineStat />}
      <Stat
        label={period.role === "airport" ? "Slots" : "Your requests"}
        value={formatNumber(requests)}
        hint={own.length > 0 && `${formatNumber(sum("rejected"))} rejected`}
      />
      {own.length > 0 && (
        <>
          <Stat
            label="Moved"
            value={formatNumber(sum("moved"))}
            hint={largestShift > 0 && `By ${largestShift} min at most`}
          />
          <Stat
            label="Share of displacement"
            value={formatPercent(sum("displacementShare"))}
            hint={`With ${formatPercent(sum("requestShare"))} of movements`}
          />
        </>
      )}
      <InForceStat version={inForce} />
    </Stats>
  );
}

function Unsettled({ counts }: { counts: StatusCounts }): ReactNode {
  if (countWith(counts, ...UNSETTLED) === 0) return null;
  return (
    <Panel flush title="Not settled yet" description="Open one to see why, and what you can do.">
      <RequestsTable filter={{ statuses: UNSETTLED }} maxHeight={290} empty={null} />
    </Panel>
  );
}

function LatestNotifications({ items }: { items: ParticipantOverviewQuery["inbox"]["nodes"] }): ReactNode {
  const period = usePeriod();
  const open = useOpenNotification();
  return (
    <Panel
      flush
      title="Latest from the coordinator"
      actions={<TextLink href={`/inbox?period=${period.id}`}>Open the inbox</TextLink>}
    >
      {items.map((item) => (
        <button key={item.id} type="button" className="notice-button" onClick={() => open(item)}>
          <NotificationLine item={item} />
        </button>
      ))}
      {items.length === 0 && (
        <Empty icon={IconBell} title="No word yet">
          Published capacity, allocations and comments arrive here as they happen.
        </Empty>
      )}
    </Panel>
  );
}
