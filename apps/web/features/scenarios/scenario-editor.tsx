import { Button, TextInput } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { type LimitLine, LimitsPreview } from "#apps/web/features/capacity/preview/limits-preview.tsx";
import { Picker } from "#apps/web/features/drafts/picker.tsx";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ChoiceFilter, Panel, Split, useUrlState } from "#apps/web/ui/index.ts";
import { counted, type DeclaredLimit, type ScenarioRow } from "#libs/domain/index.ts";
import { type Cut, toScenarioRow, wholePeriod } from "./cuts/cut.ts";
import { isValidCut } from "./cuts/cut-errors.ts";
import { sameCuts } from "./cuts/cut-differences.ts";
import { CutsEditor } from "./cuts/cuts-editor.tsx";
import { errorCount, nameError, type Scenario } from "./scenario.ts";

interface ScenarioEditorProps {
  /** At least one. */
  readonly scenarios: readonly Scenario[];
  readonly published: readonly Scenario[] | undefined;
  /** The declared limits. */
  readonly limits: readonly DeclaredLimit[];
  onChange?(scenarios: readonly Scenario[]): void;
}

export function ScenarioEditor({ scenarios, published, limits, onChange }: ScenarioEditorProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const index = Math.max(0, Math.min(url.integer("scenario") ?? 1, scenarios.length) - 1);
  const scenario = scenarios[index];
  const [focusedKey, setFocusedKey] = useState<number | null>();
  const airports = period.airportCodes;
  const chosenAirport = url.oneOf("airport", airports);
  // Until the user chooses otherwise, the chart shows the first cut: elsewhere it might show none.
  const untouched = focusedKey === undefined && !chosenAirport;
  const focused = untouched ? scenario.rows.at(0) : scenario.rows.find(({ key }) => key === focusedKey);
  const airport = focused?.airport ?? chosenAirport ?? scenario.rows.at(0)?.airport ?? airports[0];

  const formerRows = ({ name }: Scenario): readonly Cut[] | undefined =>
    published?.find((each) => each.name === name)?.rows;
  const differs = (each: Scenario): boolean =>
    published !== undefined && formerRows(each) !== each.rows && !sameCuts(formerRows(each) ?? [], each.rows);
  const former = differs(scenario) ? formerRows(scenario) : undefined;
  const valid = (cuts: readonly Cut[]): ScenarioRow[] =>
    cuts.filter((cut) => isValidCut(cut, period)).map(toScenarioRow);
  const lines: LimitLine[] = [
    { name: "Declared limit", look: "limit", limits },
    ...(former ? [{ name: "As published", look: "formerLimit", limits, reductions: valid(former) } as const] : []),
    { name: "In this scenario", look: "scenario", limits, reductions: valid(scenario.rows) },
  ];
  const edit = (changes: Partial<Scenario>): void => onChange?.(scenarios.with(index, { ...scenario, ...changes }));

  const nameControls = onChange && (
    <>
      <TextInput
        aria-label="Name of the scenario"
        w={220}
        value={scenario.name}
        error={nameError(scenario, scenarios)}
        onChange={({ currentTarget }) => edit({ name: currentTarget.value })}
      />
      <Button
        variant="default"
        leftSection={<IconTrash size={15} />}
        style={{ alignSelf: "flex-start" }}
        onClick={() => onChange(scenarios.toSpliced(index, 1))}
      >
        Remove scenario
      </Button>
    </>
  );
  return (
    <>
      <Split widths="230px 1fr">
        <Panel flush title={counted(scenarios.length, "scenario")}>
          <Picker
            value={String(index + 1)}
            onPick={(place) => {
              setFocusedKey(undefined);
              url.set({ scenario: place, airport: null });
            }}
            items={scenarios.map((each, place) => ({
              value: String(place + 1),
              name: each.name,
              detail: counted(each.rows.length, "cut"),
              invalid: errorCount(each, scenarios, period) > 0,
              changed: differs(each),
            }))}
          />
        </Panel>
        <LimitsPreview
          airport={airport}
          lines={lines}
          focused={focused && valid([focused]).at(0)}
          emptyHint="A scenario lowers only those, so publish one first."
          controls={
            <ChoiceFilter
              name="airport"
              label="Airport to draw"
              options={airports}
              value={airport}
              onChange={() => setFocusedKey(null)}
            />
          }
          onLeaveRow={() => {
            url.set({ airport });
            setFocusedKey(null);
          }}
        />
      </Split>
      <Panel
        flush
        title={`Cuts in ${scenario.name}`}
        description="Each lowers the runway limits for some hours. Terminals, stands and quotas stay as declared."
        actions={nameControls}
      >
        <CutsEditor
          key={index}
          rows={scenario.rows}
          published={published && (formerRows(scenario) ?? [])}
          focusedKey={focused?.key}
          template={{
            ...wholePeriod(period),
            airport,
            kind: "",
            windowMinutes: "",
            from: "12:00",
            to: "15:55",
            limit: "70",
            limitUnit: "PERCENT",
          }}
          onFocus={({ key }) => setFocusedKey(key)}
          onChange={onChange && ((rows) => edit({ rows }))}
        />
      </Panel>
    </>
  );
}
