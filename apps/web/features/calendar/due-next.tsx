import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { DeadlineKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDate } from "#apps/web/ui/format.ts";
import { LinkButton, Panel } from "#apps/web/ui/index.ts";
import { counted, MS_PER_DAY } from "#libs/domain/index.ts";
import "./due-next.css";

const DEADLINES = graphql(`
  query Deadlines($id: ID!) {
    period(id: $id) {
      deadlines {
        kind
        name
        date
        dueAt
        isProposed
      }
    }
  }
`);

/** What each side has to do by then, and on which page. */
const DUTIES: Readonly<Record<DeadlineKind, { coordinator: string; airline: string; page: string }>> = {
  HISTORICS_LIST: {
    coordinator: "Send each airline its historics.",
    airline: "Expect your historics from the coordinator.",
    page: "Historics",
  },
  HISTORICS_AGREED: {
    coordinator: "Decide the disputes, and publish capacity.",
    airline: "Agree or dispute your historics.",
    page: "Historics",
  },
  SUBMISSION: {
    coordinator: "Airlines submit their requests.",
    airline: "Submit your requests. A historic that is not asked for in time lapses.",
    page: "Requests",
  },
  ALLOCATION: {
    coordinator: "Solve, and publish the first allocation.",
    airline: "Expect the first allocation.",
    page: "Versions",
  },
  SERIES_RETURN: {
    coordinator: "Airlines hand back the series that they will not fly.",
    airline: "Hand back the series that you will not fly.",
    page: "Requests",
  },
  BASELINE: {
    coordinator: "Use is measured against what is held then.",
    airline: "Return the dates that you will not fly. After this they count as missed.",
    page: "Usage",
  },
};

/** The season's calendar, with what is due next. A period that has only a submission deadline shows that elsewhere. */
export function DueNext(): ReactNode {
  const period = usePeriod();
  const deadlines = useLiveQuery(DEADLINES, { id: period.id }, ["PERIOD"]).data?.period?.deadlines ?? [];
  const next = deadlines.find(({ dueAt }) => Date.parse(dueAt) > Date.now());
  if (deadlines.every(({ kind }) => kind === "SUBMISSION") || period.phase === "CLOSED") return null;
  const days = next ? Math.floor((Date.parse(next.dueAt) - Date.now()) / MS_PER_DAY) : 0;
  const duty = next && period.role !== "airport" && DUTIES[next.kind];
  const page = next ? duty && duty.page : "Usage";
  return (
    <Panel
      title={
        next
          ? `Due next: ${next.name.toLowerCase()}, ${days < 1 ? "within a day" : `in ${counted(days, "day")}`}`
          : "The calendar’s dates have passed"
      }
      description={
        next
          ? duty && duty[period.role === "airline" ? "airline" : "coordinator"]
          : "What is flown now decides the next season’s historics."
      }
      actions={
        page && (
          <LinkButton variant="default" href={period.path(page.toLowerCase())}>
            Open {page}
          </LinkButton>
        )
      }
    >
      <ol className="deadlines" aria-label="The season’s calendar">
        {deadlines.map((deadline) => (
          <li
            key={deadline.kind}
            aria-current={deadline === next ? "step" : undefined}
            data-passed={Date.parse(deadline.dueAt) <= Date.now() || undefined}
          >
            <Text size="xs" c="dimmed">
              {deadline.name}
              {deadline.isProposed && " (proposed)"}
            </Text>
            <time dateTime={deadline.dueAt} className="figure">
              {formatDate(deadline.date)}
            </time>
          </li>
        ))}
      </ol>
    </Panel>
  );
}
