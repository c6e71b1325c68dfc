"use client";
import { Badge, Button, Text } from "@mantine/core";
import { IconBuildingAirport, IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { IMMUTABLE, useLiveQuery, usePagedRows } from "#apps/web/client/index.ts";
import type { AirportRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { NONE } from "#apps/web/ui/format.ts";
import { Empty, Page, SearchFilter, Toolbar, useUrlState } from "#apps/web/ui/index.ts";
import { buttonColumn, type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { AirportDialog, ZONE_RULES } from "./airport-dialog.tsx";

const AIRPORTS = graphql(`
  query AirportRows($search: String, $first: Int, $skip: Int) {
    airports(search: $search, first: $first, skip: $skip) {
      totalCount
      nodes {
        ...AirportRow
      }
    }
  }
`);

function Zone({ airport: { timeZone, ownTimeZone } }: { airport: AirportRowFragment }): ReactNode {
  return (
    <>
      {timeZone ?? <Badge color="yellow">Not set</Badge>}{" "}
      {ownTimeZone === null ? null : ownTimeZone === timeZone ? (
        <Badge color="gray">Set by hand</Badge>
      ) : (
        <Badge color="yellow">{ownTimeZone} is not a zone</Badge>
      )}
    </>
  );
}

export function AirportsPage(): ReactNode {
  const url = useUrlState();
  const { viewerCanCreatePeriod } = useViewer();
  const search = url.get("search");
  const rows = usePagedRows(AIRPORTS, { search }, (data) => data.airports);
  const rules = useLiveQuery(ZONE_RULES, {}, IMMUTABLE).data?.timeZoneRules;
  const [editing, setEditing] = useState<{ airport?: AirportRowFragment } | null>(null);
  const edit = (airport: AirportRowFragment): void => void (airport.viewerCanUpdate && setEditing({ airport }));
  const editButton = (airport: AirportRowFragment): ReactNode =>
    airport.viewerCanUpdate && (
      <Button
        variant="subtle"
        size="xs"
        tabIndex={-1}
        aria-label={`Edit ${airport.code}`}
        onClick={() => edit(airport)}
      >
        Edit
      </Button>
    );
  const columns: Column<AirportRowFragment>[] = [
    { header: "Code", width: 70, cell: ({ code }) => <strong>{code}</strong> },
    { header: "Name", width: 200, grow: true, cell: ({ name }) => name },
    {
      header: "Time zone",
      width: 330,
      hideOnPhone: true,
      cell: (airport) => <Zone airport={airport} />,
    },
    { header: "Coordinator", width: 260, hideOnPhone: true, cell: ({ coordinator }) => coordinator?.name ?? NONE },
    buttonColumn("Edit", editButton, 76),
  ];
  const add = viewerCanCreatePeriod && (
    <Button leftSection={<IconPlus size={15} />} onClick={() => setEditing({})}>
      Add an airport
    </Button>
  );
  return (
    <Page title="Airports" description="A period covers airports of one coordinator." actions={add}>
      <Toolbar>
        <SearchFilter label="Code or name" />
      </Toolbar>
      <VirtualTable
        label="Airports"
        noun="airport"
        rows={rows}
        columns={columns}
        rowKey={({ code }) => code}
        onOpen={edit}
        empty={
          <Empty icon={IconBuildingAirport} title="No airports">
            {search ? "None matches this search." : "Add those that you coordinate, then create a period."}
          </Empty>
        }
      />
      {rules && (
        <Text size="xs" c="dimmed">
          Local times follow release {rules.version} of the IANA time zone database.
        </Text>
      )}
      {editing && <AirportDialog airport={editing.airport} onClose={() => setEditing(null)} />}
    </Page>
  );
}
