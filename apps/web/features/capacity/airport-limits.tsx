import { type ReactNode, useState } from "react";
import { Picker } from "#apps/web/features/drafts/picker.tsx";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Panel, Split, useUrlState } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { type LimitLine, LimitsPreview } from "./preview/limits-preview.tsx";
import { type LimitRow, wholePeriod } from "./rows/limit-row.ts";
import { sameRows } from "./rows/row-differences.ts";
import { isValidRow } from "./rows/row-errors.ts";
import { RowsEditor } from "./rows/rows-editor.tsx";

interface AirportLimitsProps {
  readonly rows: readonly LimitRow[];
  readonly published: readonly LimitRow[] | undefined;
  onChange?(rows: readonly LimitRow[]): void;
}

export function AirportLimits({ rows, published, onChange }: AirportLimitsProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const [focusedKey, setFocusedKey] = useState<number>();
  const airports = [...new Set([...period.airportCodes, ...rows.map((row) => row.airport)])];
  const airport = url.oneOf("airport", airports) ?? airports[0];
  const at = (code: string, all: readonly LimitRow[] = []): LimitRow[] => all.filter((row) => row.airport === code);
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
              detail: counted(at(code, rows).length, "limit"),
              invalid: at(code, rows).some((row) => !isValidRow(row, period)),
              changed: differs(code),
            }))}
          />
        </Panel>
        <LimitsPreview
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
          template={{
            ...wholePeriod(period),
            airport,
            kind: "TOTAL",
            windowMinutes: "60",
            stepMinutes: "5",
            limit: "40",
          }}
          onFocus={({ key }) => setFocusedKey(key)}
          onChange={
            onChange && ((next) => onChange(airports.flatMap((code) => (code === airport ? next : at(code, rows)))))
          }
        />
      </Panel>
    </>
  );
}
