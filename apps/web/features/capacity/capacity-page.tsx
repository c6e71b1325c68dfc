"use client";
import { Button } from "@mantine/core";
import { IconFileUpload, IconGauge } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { useAction, useLive } from "#apps/web/client/index.ts";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import { Picker } from "#apps/web/features/drafts/picker.tsx";
import type { Destination } from "#apps/web/features/drafts/proposal-dialog.tsx";
import { TableImportDialog } from "#apps/web/features/drafts/table-import-dialog.tsx";
import { useEdits } from "#apps/web/features/drafts/use-edits.ts";
import type { CapacityLimitInput, CapacityStateQuery } from "#apps/web/generated/graphql.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Loaded, Panel, plural, Split, useUrlState } from "#apps/web/ui/index.ts";
import { CAPACITY, DISCARD, PUBLISH, READ_FILE, SAVE } from "./operations.ts";
import { type LimitLine, Preview } from "./preview/limits-preview.tsx";
import { always, differences, inputOf, isSound, type Row, rowOf, sameRows } from "./rows/limit-row.ts";
import { RowsEditor } from "./rows/rows-editor.tsx";

export function CapacityPage(): ReactNode {
  const earlierId = useUrlState().get("published") ?? "";
  const query = useLive(
    CAPACITY,
    { id: usePeriod().id, earlierId, withEarlier: earlierId !== "" },
    { topics: ["CAPACITY"] },
  );
  return (
    <Loaded query={query} height={420}>
      {({ period, earlier }) => period && <Capacity state={period} earlier={earlier} />}
    </Loaded>
  );
}

interface CapacityProps {
  readonly state: NonNullable<CapacityStateQuery["period"]>;
  readonly earlier: CapacityStateQuery["earlier"];
}

function Capacity({ state, earlier: node }: CapacityProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const { capacity, capacityDraft: draft } = state;
  const published = useMemo(() => capacity?.limits.map(rowOf), [capacity]);
  const saved = useMemo(() => draft?.limits.map(rowOf) ?? published ?? [], [draft, published]);
  const earlier = useMemo(
    () =>
      node?.__typename === "CapacityDeclaration" && node.id !== capacity?.id
        ? { ...node, content: node.limits.map(rowOf) }
        : undefined,
    [node, capacity],
  );
  const edits = useEdits<readonly Row[]>(`capacity ${period.id}`, saved, draft?.revision);
  const [importing, setImporting] = useState(false);
  const save = useAction(SAVE);
  const publish = useAction(PUBLISH, { success: ({ number }) => `Capacity No. ${number} is published.` });
  const discard = useAction(DISCARD);
  const editable = period.viewerCanCoordinate && period.phase !== "CLOSED" && !earlier;
  const periodId = period.id;

  async function saveDraft(note: string | undefined): Promise<number | undefined> {
    const limits = edits.content.map(inputOf) as CapacityLimitInput[];
    const result = await save.run({ input: { periodId, expectedRevision: edits.revision, limits, note } });
    if (result) edits.markSaved(result.revision);
    return result?.revision;
  }

  return (
    <DraftPage
      title="Capacity"
      description="How many movements each airport takes in a rolling window. A limit of 0 is a curfew, and where limits overlap the lowest holds."
      consequence="Airlines see it at once, and every later solve keeps it. Slots that are already published stay as they are."
      draft={draft}
      history={state.capacityHistory.nodes}
      earlier={earlier}
      edits={edits}
      differences={differences(published ?? [], edits.content, period, periodLabel)}
      faultCount={edits.content.filter((row) => !isSound(row, period)).length}
      outcomes={{ save, publish, discard }}
      save={saveDraft}
      publish={(expectedRevision) => publish.run({ periodId, expectedRevision })}
      discard={(expectedRevision) => discard.run({ periodId, expectedRevision })}
      tools={
        <Button variant="default" leftSection={<IconFileUpload size={15} />} onClick={() => setImporting(true)}>
          Import
        </Button>
      }
    >
      {editable || edits.content.length > 0 ? (
        <AirportLimits
          rows={earlier?.content ?? edits.content}
          published={published}
          onChange={editable ? edits.change : undefined}
        />
      ) : (
        <Panel>
          <Empty icon={IconGauge} title="No capacity is published yet">
            The limits show here as soon as {period.coordinator.name} publishes them.
          </Empty>
        </Panel>
      )}
      {importing && (
        <ImportLimits
          hasContent={edits.content.length > 0}
          onAccept={(rows, replace) => edits.change(replace ? rows : [...edits.content, ...rows])}
          onClose={() => setImporting(false)}
        />
      )}
    </DraftPage>
  );
}

interface AirportLimitsProps {
  readonly rows: readonly Row[];
  readonly published: readonly Row[] | undefined;
  onChange?(rows: readonly Row[]): void;
}

function AirportLimits({ rows, published, onChange }: AirportLimitsProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const [focusedKey, setFocusedKey] = useState<number>();
  const airports = [...new Set([...period.airports.map(({ code }) => code), ...rows.map((row) => row.airport)])];
  const airport = url.oneOf("airport", airports) ?? airports[0];
  const at = (code: string, all: readonly Row[] = []): Row[] => all.filter((row) => row.airport === code);
  const differs = (code: string): boolean => published !== undefined && !sameRows(at(code, rows), at(code, published));
  const lines: LimitLine[] = differs(airport)
    ? [
        { name: "Published limit", look: "formerLimit", limits: published ?? [] },
        { name: onChange ? "Draft limit" : "This limit", look: "limit", limits: rows },
      ]
    : [{ name: published ? "Declared limit" : "Draft limit", look: "limit", limits: rows }];
  return (
    <>
      <Split widths="230px 1fr">
        <Panel flush title="Airports">
          <Picker
            value={airport}
            onPick={(code) => url.set({ airport: code })}
            items={airports.map((code) => ({
              value: code,
              name: code,
              detail: plural(at(code, rows).length, "limit"),
              faulty: at(code, rows).some((row) => !isSound(row, period)),
              changed: differs(code),
            }))}
          />
        </Panel>
        <Preview
          airport={airport}
          lines={lines}
          focused={rows.find(({ key }) => key === focusedKey)}
          emptyHint={
            onChange
              ? "Add one below, or import a table. It is drawn here as you type."
              : "Any number of movements is allowed there."
          }
          onLeaveRow={() => setFocusedKey(undefined)}
        />
      </Split>
      <Panel flush title={`Limits at ${period.airports.find(({ code }) => code === airport)?.name ?? airport}`}>
        <RowsEditor
          key={airport}
          noun="limit"
          rows={at(airport, rows)}
          published={published}
          focusedKey={focusedKey}
          template={{ ...always(period), airport, kind: "TOTAL", windowMinutes: "60", stepMinutes: "5", limit: "40" }}
          onFocus={({ key }) => setFocusedKey(key)}
          onChange={
            onChange && ((next) => onChange(airports.flatMap((code) => (code === airport ? next : at(code, rows)))))
          }
        />
      </Panel>
    </>
  );
}

function ImportLimits(destination: Destination<Row>): ReactNode {
  const read = useAction(READ_FILE, { readOnly: true });
  return (
    <TableImportDialog
      {...destination}
      kind="CAPACITIES"
      action={read}
      read={async (variables) => {
        const result = await read.run(variables);
        if (!result) return null;
        const airports = new Set(result.limits.map(({ airport }) => airport));
        const summary = `The file holds ${plural(result.limits.length, "limit")} at ${plural(airports.size, "airport")}.`;
        return { items: result.limits.map(rowOf), summary, warnings: result.warnings };
      }}
    />
  );
}
