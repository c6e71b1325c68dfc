"use client";
import { IconBuildingSkyscraper, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { OrganisationRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  DialogButton,
  Empty,
  Page,
  SearchFilter,
  Split,
  Toolbar,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { codesOf, KIND_OPTIONS, KINDS, OrganisationDialog } from "./organisation-dialog.tsx";
import { OrganisationPanel } from "./organisation-panel.tsx";

const ORGANISATIONS = graphql(`
  query OrganisationRows($kind: OrganisationKind, $search: String, $first: Int, $skip: Int) {
    organisations(kind: $kind, search: $search, first: $first, skip: $skip) {
      totalCount
      nodes {
        ...OrganisationRow
      }
    }
  }
`);

const COLUMNS: Column<OrganisationRowFragment>[] = [
  { header: "Name", width: 140, grow: true, cell: (row) => row.name },
  { header: "Kind", width: 100, cell: (row) => inWords(row.kind) },
  { header: "Codes", width: 110, cell: (row) => codesOf(row).join(" ") },
];

export function OrganisationsPage(): ReactNode {
  const { viewerCanAdminister, memberships } = useViewer();
  if (viewerCanAdminister) return <AllOrganisations />;
  return (
    <Page narrow title="Organisations" description="Those that you belong to, with their people.">
      {memberships.map(({ organisation }) => (
        <OrganisationPanel key={organisation.id} id={organisation.id} />
      ))}
      {memberships.length === 0 && (
        <Empty icon={IconBuildingSkyscraper} title="You belong to no organisation">
          Ask a colleague or an administrator for an invitation link.
        </Empty>
      )}
    </Page>
  );
}

function AllOrganisations(): ReactNode {
  const url = useUrlState();
  const phone = usePhone();
  const filter = { kind: url.oneOf("kind", KINDS), search: url.get("search") };
  const rows = usePagedRows(ORGANISATIONS, filter, (data) => data.organisations);
  const id = url.get("organisation") ?? rows.at(0)?.id;
  return (
    <Page
      title="Organisations"
      description="Create each coordinator, airline and airport operator, then invite one of its people."
      actions={
        <DialogButton
          label="New organisation"
          variant="filled"
          leftSection={<IconPlus size={15} />}
          dialog={(close) => <OrganisationDialog onClose={close} />}
        />
      }
    >
      <Toolbar>
        <SearchFilter label="Name or code" />
        <ChoiceFilter name="kind" label="Kind" all="All kinds" options={KIND_OPTIONS} />
      </Toolbar>
      <Split widths={id ? "2fr 3fr" : "1fr"}>
        <div>
          <VirtualTable
            label="Organisations"
            noun="organisation"
            rows={rows}
            columns={COLUMNS}
            activeKey={id}
            maxHeight={phone ? 250 : undefined}
            onOpen={(row) => url.set({ organisation: row.id })}
            empty={
              <Empty icon={IconBuildingSkyscraper} title="No organisations">
                {(filter.kind ?? filter.search)
                  ? "None matches these filters."
                  : "Start with the coordinator and its airports."}
              </Empty>
            }
          />
        </div>
        {id && <OrganisationPanel key={id} id={id} />}
      </Split>
    </Page>
  );
}
