"use client";
import { Button } from "@mantine/core";
import { IconFileUpload, IconGauge } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Panel, useUrlState, Warnings } from "#apps/web/ui/index.ts";
import { AirportLimits } from "./airport-limits.tsx";
import { BreachPreview, CapacityBreach } from "./breach.tsx";
import { toApi } from "./declaration/api.ts";
import { differencesByAirport } from "./declaration/differences.ts";
import { limitsOf } from "./declaration/entry.ts";
import { isFault, problemsOf } from "./declaration/problems.ts";
import { useUnmatched } from "./declaration/use-unmatched.ts";
import { ImportDialog } from "./import-dialog.tsx";
import { useCapacityDraft } from "./use-capacity-draft.ts";

export function CapacityPage(): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const airport = useUrlState().oneOf("airport", period.airportCodes) ?? period.airportCodes[0];
  const draft = useCapacityDraft();
  const { published, edits, shown, editable } = draft;
  const [pasted, setPasted] = useState<string>();
  const unmatched = useUnmatched(shown, editable);
  const problems = editable ? [...problemsOf(shown, period), ...unmatched] : [];
  const differences = differencesByAirport(published ?? [], shown, period, periodLabel);
  const warnings = [...new Set(unmatched.map(({ message }) => message))];
  return (
    <DraftPage
      draft={draft}
      description="What each airport takes: runway, terminal and stand limits by the hour, curfews and quotas."
      consequence="Airlines see it at once, and every later solve keeps it. Slots that are already published stay as they are."
      effect={
        <>
          <Warnings warnings={warnings.map((message) => ({ message }))} />
          <BreachPreview declared={toApi(limitsOf(shown, period))} />
        </>
      }
      differences={[...differences.values()].flat()}
      errorCount={problems.filter(isFault).length}
      tools={
        <Button variant="default" leftSection={<IconFileUpload size={15} />} onClick={() => setPasted("")}>
          Import
        </Button>
      }
    >
      <CapacityBreach />
      {editable || shown.length > 0 ? (
        <AirportLimits
          airport={airport}
          entries={shown}
          published={published}
          problems={problems}
          changed={new Set(published && differences.keys())}
          onTable={setPasted}
          onChange={editable ? edits.change : undefined}
        />
      ) : (
        <Panel>
          <Empty icon={IconGauge} title="No capacity is published yet">
            The limits show here as soon as {period.coordinator.name} publishes them.
          </Empty>
        </Panel>
      )}
      {pasted !== undefined && (
        <ImportDialog
          airport={airport}
          pasted={pasted}
          entries={edits.content}
          onChange={edits.change}
          onClose={() => setPasted(undefined)}
        />
      )}
    </DraftPage>
  );
}
