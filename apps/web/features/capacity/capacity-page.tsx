"use client";
import { IconFileUpload, IconGauge } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Success } from "#apps/web/client/index.ts";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import type { Proposal } from "#apps/web/features/drafts/proposal-dialog.tsx";
import { TableImportDialog } from "#apps/web/features/drafts/table-import-dialog.tsx";
import type { CapacityLimitInput, CapacityReadFileMutation } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { DialogButton, Empty, Panel } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { AirportLimits } from "./airport-limits.tsx";
import { BreachPreview, CapacityBreach } from "./breach.tsx";
import { type LimitRow, toLimitRow, toRowInput } from "./rows/limit-row.ts";
import { rowDifferences } from "./rows/row-differences.ts";
import { isValidRow } from "./rows/row-errors.ts";
import { useCapacityDraft } from "./use-capacity-draft.ts";

const READ_FILE = graphql(`
  mutation CapacityReadFile($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput) {
    readCapacityFile(periodId: $periodId, file: $file, options: $options) {
      ...Refused
      ... on ProposedCapacity {
        limits {
          ...CapacityLimitValues
        }
        warnings {
          ...Problem
        }
      }
    }
  }
`);

function proposalOf({ limits, warnings }: Success<CapacityReadFileMutation>): Proposal<LimitRow> {
  const airports = new Set(limits.map(({ airport }) => airport));
  const summary = `The file holds ${counted(limits.length, "limit")} at ${counted(airports.size, "airport")}.`;
  return { items: limits.map(toLimitRow), summary, warnings };
}

export function CapacityPage(): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const draft = useCapacityDraft();
  const { published, edits, editable } = draft;
  const importDialog = (close: () => void): ReactNode => (
    <TableImportDialog
      kind="CAPACITIES"
      mutation={READ_FILE}
      toProposal={proposalOf}
      hasContent={edits.content.length > 0}
      onAccept={(rows, replace) => edits.change(replace ? rows : [...edits.content, ...rows])}
      onClose={close}
    />
  );
  return (
    <DraftPage
      draft={draft}
      description="How many movements each airport takes in a rolling window. A limit of 0 is a curfew, and where limits overlap the lowest holds."
      consequence="Airlines see it at once, and every later solve keeps it. Slots that are already published stay as they are."
      effect={<BreachPreview limits={edits.content.map(toRowInput) as CapacityLimitInput[]} />}
      differences={rowDifferences(published ?? [], edits.content, period, periodLabel)}
      errorCount={edits.content.filter((row) => !isValidRow(row, period)).length}
      tools={<DialogButton label="Import" leftSection={<IconFileUpload size={15} />} dialog={importDialog} />}
    >
      <CapacityBreach />
      {editable || draft.shown.length > 0 ? (
        <AirportLimits rows={draft.shown} published={published} onChange={editable ? edits.change : undefined} />
      ) : (
        <Panel>
          <Empty icon={IconGauge} title="No capacity is published yet">
            The limits show here as soon as {period.coordinator.name} publishes them.
          </Empty>
        </Panel>
      )}
    </DraftPage>
  );
}
