"use client";
import { Badge, Stack, Tabs, Text } from "@mantine/core";
import { IconCircleCheck, IconPlayerPlay } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { RequestsTable } from "#apps/web/features/requests/list/requests-table.tsx";
import type { RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { CoordinatorOnly, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { Empty, LinkButton, Loaded, Page, useUrlState } from "#apps/web/ui/index.ts";
import { WaitlistTable } from "./waitlist-table.tsx";

const COUNTS = graphql(`
  query DecisionCounts($periodId: ID!, $unmet: [RequestStatus!]) {
    period(id: $periodId) {
      counters: waitlist(statuses: [COUNTERED], first: 0) {
        totalCount
      }
      waitlist: waitlist(statuses: [WAITLISTED], first: 0) {
        totalCount
      }
      unmet: waitlist(statuses: $unmet, first: 0) {
        totalCount
      }
      fitting: waitlist(fits: true, first: 0) {
        totalCount
      }
      late: requests(filter: { late: true }, first: 0) {
        totalCount
      }
      classes: requests(filter: { awaitingReview: true }, first: 0) {
        totalCount
      }
    }
  }
`);

const UNMET: RequestStatus[] = ["REJECTED", "DECLINED", "ACCEPTED"];

const LISTS = {
  counters: {
    label: "Counters",
    about:
      "Airlines that answered an offer with another time. Grant what fits; for the rest, offer another time, refuse or replan.",
    render: (empty: ReactNode) => <WaitlistTable statuses={["COUNTERED"]} empty={empty} />,
  },
  waitlist: {
    label: "Waitlist",
    about:
      "Requests that are new or changed since publication. Grant what fits; for the rest, offer another time, refuse or replan.",
    render: (empty: ReactNode) => <WaitlistTable statuses={["WAITLISTED"]} empty={empty} />,
  },
  unmet: {
    label: "Unmet",
    about:
      "Rejected and declined requests, and those that accepted another time but still want theirs. A slot that is handed back can make room.",
    render: (empty: ReactNode) => <WaitlistTable statuses={UNMET} empty={empty} />,
  },
  fitting: {
    label: "Fits now",
    about:
      "Of all that wait, those that declared capacity has room for. Each is checked alone, so two may want the same place.",
    render: (empty: ReactNode) => <WaitlistTable fits empty={empty} />,
  },
  late: {
    label: "Late",
    about: "Requests that were submitted or changed after the deadline.",
    render: (empty: ReactNode) => <RequestsTable filter={{ late: true }} empty={empty} />,
  },
  classes: {
    label: "Priority claims",
    about: "A claimed class counts as Other until you confirm it. Tick the requests, then Review.",
    render: (empty: ReactNode) => <RequestsTable filter={{ awaitingReview: true }} withClass empty={empty} />,
  },
};
const NAMES = Object.keys(LISTS) as (keyof typeof LISTS)[];

export function DecisionsPage(): ReactNode {
  return (
    <CoordinatorOnly>
      <Decisions />
    </CoordinatorOnly>
  );
}

function Decisions(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const query = useLiveQuery(COUNTS, { periodId: period.id, unmet: UNMET });
  const counts = query.data?.period;
  // Chosen once, so that the page does not change lists when one runs empty.
  const [opening, setOpening] = useState<(typeof NAMES)[number]>();
  if (counts && !opening) setOpening(NAMES.find((name) => counts[name].totalCount > 0) ?? NAMES[0]);
  const shown = url.oneOf("list", NAMES) ?? opening;
  const replan = period.viewerCanCoordinate && period.publishedVersion && (
    <LinkButton variant="default" href={period.path("solve")} leftSection={<IconPlayerPlay size={15} />}>
      Replan
    </LinkButton>
  );
  const empty = (
    <Empty icon={IconCircleCheck} title="Nothing waits here">
      Requests appear in this list as the airlines act.
    </Empty>
  );
  return (
    <Page title="Decisions" actions={replan}>
      <Loaded query={query}>
        {() => (
          <Tabs value={shown} onChange={(list) => url.set({ list })} keepMounted={false}>
            <Tabs.List mb="sm">
              {NAMES.map((name) => {
                const count = counts?.[name].totalCount ?? 0;
                return (
                  <Tabs.Tab
                    key={name}
                    value={name}
                    rightSection={count > 0 && <Badge color="gray">{formatNumber(count)}</Badge>}
                  >
                    {LISTS[name].label}
                  </Tabs.Tab>
                );
              })}
            </Tabs.List>
            {NAMES.map((name) => (
              <Tabs.Panel key={name} value={name}>
                <Stack gap="sm">
                  <Text c="dimmed">{LISTS[name].about}</Text>
                  {LISTS[name].render(empty)}
                </Stack>
              </Tabs.Panel>
            ))}
          </Tabs>
        )}
      </Loaded>
    </Page>
  );
}
