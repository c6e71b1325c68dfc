import { Group, Text, Title } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLive } from "#apps/web/client/index.ts";
import { DownloadButton } from "#apps/web/features/exports/download-button.tsx";
import { NotificationLine, useOpenNotification } from "#apps/web/features/inbox/notifications.tsx";
import { RequestsTable } from "#apps/web/features/requests/list/requests-table.tsx";
import { SubmitButtons } from "#apps/web/features/requests/submit-buttons.tsx";
import type { ParticipantOverviewQuery, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import {
  Empty,
  formatDateRange,
  formatNumber,
  formatPercent,
  LinkButton,
  Loaded,
  NONE,
  Page,
  Panel,
  Stat,
  Stats,
  TextLink,
} from "#apps/web/ui/index.ts";
import { Deadline, Statuses } from "./coordinator-overview.tsx";
import { type Headline, headline } from "./participant-next-step.ts";

const HOME = graphql(`
  query ParticipantOverview($id: ID!) {
    period(id: $id) {
      requestCounts {
        status
        count
      }
      publishedVersion {
        number
        publishedAt
        airlineFigures {
          ...HomeFigures
        }
        airportFigures {
          ...HomeFigures
        }
      }
    }
    inbox(periodId: $id, first: 6) {
      nodes {
        ...InboxItem
      }
    }
  }

  fragment HomeFigures on GroupFigures {
    moved
    rejected
    largestShiftMinutes
    displacementShare
    requestShare
  }
`);

type Home = NonNullable<ParticipantOverviewQuery["period"]>;

const UNSETTLED: RequestStatus[] = ["OFFERED", "COUNTERED", "WAITLISTED", "REJECTED"];

const FOR_AIRPORTS: Readonly<Record<"before" | "after", Headline>> = {
  before: {
    title: "Nothing is published yet",
    detail: "The slots at your airports appear once the coordinator has published an allocation.",
    way: { label: "See the capacity", page: "capacity" },
  },
  after: {
    title: "An allocation is in force",
    detail: "See each day's load against your limits, or list and download the slots at your airports.",
    way: { label: "See the load", page: "demand" },
  },
};

/** A period as an airline or an airport first sees it. */
export function ParticipantOverview(): ReactNode {
  const period = usePeriod();
  const query = useLive(HOME, { id: period.id });
  const airports = period.airports.map(({ code }) => code).join(", ");
  return (
    <Page
      title="Overview"
      description={[period.season, formatDateRange(period), airports, period.coordinator.name]
        .filter(Boolean)
        .join(" · ")}
      actions={
        <>
          <DownloadButton />
          <SubmitButtons quiet />
        </>
      }
    >
      <Loaded query={query} height={380}>
        {({ period: home, inbox }) =>
          home && (
            <>
              <NextStep home={home} />
              <Figures home={home} />
              <Statuses counts={home.requestCounts} />
              {period.role === "airline" && <Unsettled counts={home.requestCounts} />}
              <Latest items={inbox.nodes} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function NextStep({ home }: { home: Home }): ReactNode {
  const period = usePeriod();
  const published = home.publishedVersion !== null;
  const { title, detail, way } =
    period.role === "airport"
      ? FOR_AIRPORTS[published ? "after" : "before"]
      : headline({ closed: period.phase === "CLOSED", published, counts: home.requestCounts });
  return (
    <Group component="section" className="panel" aria-label="Next step" justify="space-between" p="md" gap="sm">
      <div>
        <Title order={2} fz="lg">
          {title}
        </Title>
        <Text c="dimmed">{detail}</Text>
      </div>
      <LinkButton href={period.path(way.page)}>{way.label}</LinkButton>
    </Group>
  );
}

function Figures({ home: { requestCounts, publishedVersion: inForce } }: { home: Home }): ReactNode {
  const period = usePeriod();
  const own = (period.role === "airport" ? inForce?.airportFigures : inForce?.airlineFigures) ?? [];
  const sum = (name: "moved" | "rejected" | "displacementShare" | "requestShare"): number =>
    own.reduce((total, figures) => total + figures[name], 0);
  const requests = requestCounts.reduce((total, { status, count }) => total + (status === "WITHDRAWN" ? 0 : count), 0);
  const largestShift = Math.max(0, ...own.map(({ largestShiftMinutes }) => largestShiftMinutes));
  return (
    <Stats>
      {period.role === "airline" && <Deadline />}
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
      <Stat
        label="In force"
        value={
          inForce ? (
            <TextLink href={period.path(`versions/${inForce.number}`)}>Version {inForce.number}</TextLink>
          ) : (
            NONE
          )
        }
        hint={inForce ? <Instant value={inForce.publishedAt} /> : "Nothing is published yet"}
      />
    </Stats>
  );
}

function Unsettled({ counts }: { counts: Home["requestCounts"] }): ReactNode {
  if (!counts.some(({ status, count }) => count > 0 && UNSETTLED.includes(status))) return null;
  return (
    <Panel flush title="Not settled yet" description="Open one to see why, and what you can do.">
      <RequestsTable filter={{ statuses: UNSETTLED }} maxHeight={290} empty={null} />
    </Panel>
  );
}

function Latest({ items }: { items: ParticipantOverviewQuery["inbox"]["nodes"] }): ReactNode {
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
