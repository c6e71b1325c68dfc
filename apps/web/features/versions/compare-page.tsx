"use client";
import { IconArrowsLeftRight, IconGitCompare } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery, usePagedRows } from "#apps/web/client/index.ts";
import { ClassFigures } from "#apps/web/features/priorities/class-figures.tsx";
import type { SlotDifferenceFragment, VersionComparedFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  IconButton,
  LinkButton,
  Loaded,
  Page,
  Panel,
  Split,
  TextLink,
  Toolbar,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, SimpleTable, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { MINUTES_PER_DAY, modulo, parseTime } from "#libs/domain/index.ts";
import { FigureChanges } from "./figure-changes.tsx";
import { ORIGINS, VersionBadge } from "./labels.tsx";
import { requestColumns, slotOfChange, SlotTime } from "./slots/slot-columns.tsx";
import { SlotFilters, useSlotFilter } from "./slots/slot-filters.tsx";

const CHOICES = graphql(`
  query VersionChoices($id: ID!) {
    period(id: $id) {
      versions(first: 1000) {
        nodes {
          number
          origin
          inForce
        }
      }
    }
  }
`);

graphql(`
  fragment VersionCompared on Version {
    ...VersionSummary
    figuresByClass {
      ...ClassCounts
    }
  }
`);

const PAIR = graphql(`
  query VersionPair($id: ID!, $from: Int!, $to: Int!) {
    period(id: $id) {
      from: version(number: $from) {
        ...VersionCompared
      }
      to: version(number: $to) {
        ...VersionCompared
      }
    }
  }
`);

const CHANGES = graphql(`
  query SlotChanges($id: ID!, $to: Int!, $fromId: ID!, $filter: SlotFilter, $first: Int, $skip: Int) {
    period(id: $id) {
      version(number: $to) {
        changesFrom(versionId: $fromId, filter: $filter, first: $first, skip: $skip) {
          totalCount
          nodes {
            ...SlotDifference
          }
        }
      }
    }
  }
`);

type Summary = VersionComparedFragment;

export function ComparePage(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const choices = useLiveQuery(CHOICES, { id: period.id });
  const versions = choices.data?.period?.versions.nodes ?? [];
  const to = url.integer("to") ?? versions.at(0)?.number;
  const from =
    url.integer("from") ??
    (versions.find(({ number }) => number < (to ?? 0)) ?? versions.findLast(({ number }) => number !== to))?.number;
  const comparable = from !== undefined && to !== undefined && from !== to;
  const pair = useLiveQuery(PAIR, comparable ? { id: period.id, from, to } : null);
  const options = versions.map(({ number, origin, inForce }) => ({
    value: String(number),
    label: `Version ${number}, ${inForce ? "in force" : ORIGINS[origin].toLowerCase()}`,
  }));

  const pickers = versions.length > 1 && (
    <>
      <ChoiceFilter name="from" label="From version" options={options} value={String(from)} />
      <IconButton
        icon={IconArrowsLeftRight}
        label="Swap the versions"
        onClick={() => url.set({ from: to, to: from })}
      />
      <ChoiceFilter name="to" label="To version" options={options} value={String(to)} />
    </>
  );
  const nothing = (
    <Panel>
      <Empty
        icon={IconGitCompare}
        title="Two different versions are needed"
        action={
          <LinkButton variant="default" href={period.path("versions")}>
            See all versions
          </LinkButton>
        }
      >
        {versions.length > 1 ? "Choose them above." : "Come back once there is a second one."}
      </Empty>
    </Panel>
  );
  return (
    <Page title="Compare versions" actions={pickers}>
      {comparable ? (
        <Loaded query={pair} height={320}>
          {({ period: found }) => (found?.from && found.to ? <Comparison from={found.from} to={found.to} /> : nothing)}
        </Loaded>
      ) : (
        <Loaded query={choices}>{() => nothing}</Loaded>
      )}
    </Page>
  );
}

/** The two slots may answer different requested times, so their shifts cannot just be subtracted. */
function minutesBetween({ before, after }: SlotDifferenceFragment): number | null {
  if (before?.shiftMinutes == null || after?.shiftMinutes == null) return null;
  const asked = (parseTime(after.terms.time) ?? 0) - (parseTime(before.terms.time) ?? 0);
  const halfDay = MINUTES_PER_DAY / 2;
  return modulo(asked + halfDay, MINUTES_PER_DAY) - halfDay + after.shiftMinutes - before.shiftMinutes;
}

function Comparison({ from, to }: { from: Summary; to: Summary }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const filter = useSlotFilter();
  const rows = usePagedRows(
    CHANGES,
    { id: period.id, to: to.number, fromId: from.id, filter },
    (data) => data.period?.version?.changesFrom,
    IMMUTABLE,
  );
  const names: [string, string] = [`Version ${from.number}`, `Version ${to.number}`];
  const columns: Column<SlotDifferenceFragment, string>[] = [
    ...requestColumns(slotOfChange),
    { header: names[0], width: 112, cell: ({ before }) => <SlotTime slot={before} /> },
    { header: names[1], width: 112, cell: ({ after }) => <SlotTime slot={after} /> },
    { ...shiftColumn(100, minutesBetween), header: "Change", hideOnPhone: true },
    {
      header: "Request changed",
      grow: true,
      hideOnPhone: true,
      cell: ({ requestChange }) => requestChange && <span title={requestChange}>{requestChange}</span>,
    },
  ];
  const facts: [string, (version: Summary) => ReactNode][] = [
    ["Page", ({ number }) => <TextLink href={period.path(`versions/${number}`)}>Open version {number}</TextLink>],
    ["Status", (version) => <VersionBadge version={version} />],
    ["Origin", ({ origin }) => ORIGINS[origin]],
    ["Rules", ({ rules }) => rules && inWords(rules.rules)],
    ["Tau", ({ weights }) => weights.tau],
    ["Author", ({ authorName }) => authorName],
    ["Made", ({ createdAt }) => <Instant value={createdAt} />],
  ];
  const filtered = Object.values(filter).some((value) => value !== undefined);
  return (
    <>
      {from.figures && to.figures && (
        <Split>
          <Panel flush>
            <SimpleTable
              label="The two versions"
              rows={facts}
              rowKey={([name]) => name}
              columns={[
                { header: "Fact", cell: ([name]) => name },
                ...[from, to].map((version, index): Column<(typeof facts)[number]> => ({
                  header: names[index],
                  cell: ([, of]) => of(version),
                })),
              ]}
            />
          </Panel>
          <Panel flush>
            <FigureChanges names={names} before={from.figures} after={to.figures} />
          </Panel>
        </Split>
      )}
      <Panel flush>
        <ClassFigures before={from.figuresByClass} figures={to.figuresByClass} />
      </Panel>
      <Toolbar>
        <SlotFilters />
      </Toolbar>
      <VirtualTable
        label="Slots that differ"
        noun="changed slot"
        rows={rows}
        columns={columns}
        rowKey={(change) => slotOfChange(change).request.id}
        onOpen={(change) =>
          router.push(
            period.path(
              `versions/${(change.after ? to : from).number}?tab=slots&slot=${slotOfChange(change).request.id}`,
            ),
          )
        }
        empty={
          <Empty title="No slot differs">
            {filtered ? "Change the search or the filters." : "Choose other versions above."}
          </Empty>
        }
      />
    </>
  );
}
