"use client";
import { Badge, Button, Stack, Tabs } from "@mantine/core";
import { IconFileUpload, IconGauge } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import { FlightDefaults } from "#apps/web/features/traits/flight-defaults.tsx";
import { faultsOf, rowDifferences, rowsToApi } from "#apps/web/features/traits/rows.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Panel, useUrlState, Warnings } from "#apps/web/ui/index.ts";
import { AirportLimits } from "./airport-limits.tsx";
import { BreachPreview, CapacityBreach } from "./breach.tsx";
import { toApi } from "./declaration/api.ts";
import { differencesByAirport } from "./declaration/differences.ts";
import { type Entry, limitsOf } from "./declaration/entry.ts";
import { isFault, problemsOf } from "./declaration/problems.ts";
import { useUnmatched } from "./declaration/use-unmatched.ts";
import { ImportDialog } from "./import-dialog.tsx";
import { partsOf, useCapacityDraft } from "./use-capacity-draft.ts";

const FAULTY = <Badge color="red">Faulty</Badge>;

export function CapacityPage(): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const url = useUrlState();
  const airport = url.oneOf("airport", period.airportCodes) ?? period.airportCodes[0];
  const draft = useCapacityDraft();
  const { edits, editable } = draft;
  const { entries: shown, rows } = useMemo(() => partsOf(draft.shown), [draft.shown]);
  const before = useMemo(() => draft.published && partsOf(draft.published), [draft.published]);
  const published = before?.entries;
  const changeEntries = (entries: readonly Entry[]): void => edits.change([...entries, ...rows]);
  const faults = faultsOf(editable ? rows : [], period.airportCodes);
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
          <BreachPreview declared={toApi(limitsOf(shown, period))} traitTables={rowsToApi(rows)} />
        </>
      }
      differences={[...differences.values(), rowDifferences(before?.rows ?? [], rows)].flat()}
      errorCount={problems.filter(isFault).length + faults.size}
      tools={
        <Button variant="default" leftSection={<IconFileUpload size={15} />} onClick={() => setPasted("")}>
          Import
        </Button>
      }
    >
      <CapacityBreach />
      <Tabs
        value={url.oneOf("tab", ["defaults"]) ?? "limits"}
        onChange={(tab) => url.set({ tab: tab === "defaults" && tab })}
        keepMounted={false}
      >
        <Tabs.List mb="md">
          <Tabs.Tab value="limits" rightSection={problems.some(isFault) && FAULTY}>
            Limits
          </Tabs.Tab>
          <Tabs.Tab value="defaults" rightSection={faults.size > 0 && FAULTY}>
            Flight defaults
          </Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="limits">
          <Stack gap="md">
            {editable || shown.length > 0 ? (
              <AirportLimits
                airport={airport}
                entries={shown}
                published={published}
                problems={problems}
                changed={new Set(published && differences.keys())}
                onTable={setPasted}
                onChange={editable ? changeEntries : undefined}
              />
            ) : (
              <Panel>
                <Empty icon={IconGauge} title="No capacity is published yet">
                  The limits show here as soon as {period.coordinator.name} publishes them.
                </Empty>
              </Panel>
            )}
          </Stack>
        </Tabs.Panel>
        <Tabs.Panel value="defaults">
          <FlightDefaults
            rows={rows}
            faults={faults}
            onChange={editable ? (next) => edits.change([...shown, ...next]) : undefined}
          />
        </Tabs.Panel>
      </Tabs>
      {pasted !== undefined && (
        <ImportDialog
          airport={airport}
          pasted={pasted}
          entries={shown}
          onChange={changeEntries}
          onClose={() => setPasted(undefined)}
        />
      )}
    </DraftPage>
  );
}
