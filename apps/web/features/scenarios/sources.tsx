import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { type Destination, type Proposal, ProposalDialog } from "#apps/web/features/drafts/proposal-dialog.tsx";
import { TableImportDialog } from "#apps/web/features/drafts/table-import-dialog.tsx";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import type { ScenarioProposalFragment } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { plural } from "#apps/web/ui/index.ts";
import { DERIVE, READ_FILE, SIMULATE } from "./operations.ts";
import { type Scenario, scenarioOf } from "./scenario.ts";
import { SimulationFields } from "./simulation-fields.tsx";
import { useWeatherForm, weatherField, WeatherFields, weatherInput } from "./weather-fields.tsx";

function proposalOf(result: ScenarioProposalFragment | null): Proposal<Scenario> | null {
  if (!result) return null;
  const items = result.scenarios.map(scenarioOf);
  const cuts = items.flatMap(({ rows }) => rows);
  const airports = new Set(cuts.map(({ airport }) => airport));
  const summary =
    items.length === 0
      ? "This gives no scenario. Try other data or stricter rules."
      : `${plural(items.length, "scenario")}, with ${plural(cuts.length, "cut")} at ${plural(airports.size, "airport")}.`;
  return { items, summary, warnings: result.warnings };
}

export function SimulateDialog(destination: Destination<Scenario>): ReactNode {
  const periodId = usePeriod().id;
  const form = useForm({ initialValues: { count: 20, seed: 1 } });
  const simulate = useAction(SIMULATE, { form, readOnly: true });
  const { count, seed } = form.values;
  return (
    <ProposalDialog
      {...destination}
      title="Simulate bad weather"
      verb="Simulate"
      inputs={[count, seed]}
      action={simulate}
      propose={async () => proposalOf(await simulate.run({ periodId, count: Number(count), seed: Number(seed) }))}
    >
      <Text c="dimmed">
        Each scenario is one invented day of bad weather, which cuts capacity for some hours at some airports.
      </Text>
      <SimulationFields form={form} />
    </ProposalDialog>
  );
}

export function WeatherDialog(destination: Destination<Scenario>): ReactNode {
  const periodId = usePeriod().id;
  const form = useWeatherForm();
  const derive = useAction(DERIVE, { form, fieldOf: weatherField, readOnly: true });
  return (
    <ProposalDialog
      {...destination}
      title="Scenarios from weather history"
      verb="Find the worst days"
      inputs={[form.values]}
      disabled={form.values.files.length === 0}
      action={derive}
      aside={<TemplateButton kind="WEATHER" />}
      propose={async () => proposalOf(await derive.run({ periodId, weather: weatherInput(form.values) }))}
    >
      <WeatherFields form={form} refusal={derive.refusal} />
    </ProposalDialog>
  );
}

export function ImportDialog(destination: Destination<Scenario>): ReactNode {
  const read = useAction(READ_FILE, { readOnly: true });
  return (
    <TableImportDialog
      {...destination}
      kind="SCENARIOS"
      action={read}
      read={async (variables) => proposalOf(await read.run(variables))}
    />
  );
}
