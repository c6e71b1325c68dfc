import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { type DraftTarget, type Proposal, ProposalDialog } from "#apps/web/features/drafts/proposal-dialog.tsx";
import { TableImportDialog } from "#apps/web/features/drafts/table-import-dialog.tsx";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import type { ScenarioProposalFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { counted } from "#libs/domain/index.ts";
import { type Scenario, scenarioOf } from "./scenario.ts";
import { SimulationFields } from "./simulation-fields.tsx";
import { useWeatherForm, weatherField, WeatherFields, weatherInput } from "./weather-fields.tsx";

graphql(`
  fragment ScenarioProposal on ProposedScenarios {
    scenarios {
      ...ScenarioValues
    }
    warnings {
      ...Problem
    }
  }
`);

const READ_FILE = graphql(`
  mutation ScenarioReadFile($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput) {
    readScenarioFile(periodId: $periodId, file: $file, options: $options) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);

const SIMULATE = graphql(`
  mutation ScenarioSimulate($periodId: ID!, $count: Int!, $seed: Int!) {
    simulateScenarios(periodId: $periodId, count: $count, seed: $seed) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);

const DERIVE = graphql(`
  mutation ScenarioDerive($periodId: ID!, $weather: WeatherInput!) {
    deriveScenarios(periodId: $periodId, weather: $weather) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);

function proposalOf(result: ScenarioProposalFragment): Proposal<Scenario> {
  const items = result.scenarios.map(scenarioOf);
  const reductions = items.flatMap(({ rows }) => rows);
  const airports = new Set(reductions.map(({ airport }) => airport));
  const summary =
    items.length === 0
      ? "This gives no scenario. Try other data or stricter rules."
      : `${counted(items.length, "scenario")}, with ${counted(reductions.length, "cut")} at ${counted(airports.size, "airport")}.`;
  return { items, summary, warnings: result.warnings };
}

export function SimulateDialog(target: DraftTarget<Scenario>): ReactNode {
  const periodId = usePeriod().id;
  const form = useForm({ initialValues: { count: 20, seed: 1 } });
  const simulate = useAction(SIMULATE, { form, readOnly: true });
  const { count, seed } = form.values;
  return (
    <ProposalDialog
      {...target}
      title="Simulate bad weather"
      verb="Simulate"
      inputs={[count, seed]}
      action={simulate}
      propose={() =>
        simulate
          .run({ periodId, count: Number(count), seed: Number(seed) })
          .then((result) => result && proposalOf(result))
      }
    >
      <Text c="dimmed">
        Each scenario is one invented day of bad weather, which cuts capacity for some hours at some airports.
      </Text>
      <SimulationFields form={form} />
    </ProposalDialog>
  );
}

export function WeatherDialog(target: DraftTarget<Scenario>): ReactNode {
  const periodId = usePeriod().id;
  const form = useWeatherForm();
  const derive = useAction(DERIVE, { form, fieldOf: weatherField, readOnly: true });
  return (
    <ProposalDialog
      {...target}
      title="Scenarios from weather history"
      verb="Find the worst days"
      inputs={[form.values]}
      disabled={form.values.files.length === 0}
      action={derive}
      aside={<TemplateButton kind="WEATHER" />}
      propose={() =>
        derive.run({ periodId, weather: weatherInput(form.values) }).then((result) => result && proposalOf(result))
      }
    >
      <WeatherFields form={form} refusal={derive.refusal} />
    </ProposalDialog>
  );
}

export function ImportDialog(target: DraftTarget<Scenario>): ReactNode {
  return <TableImportDialog {...target} kind="SCENARIOS" mutation={READ_FILE} toProposal={proposalOf} />;
}
