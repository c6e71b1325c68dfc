import { Button, Fieldset, Group, NativeSelect, NumberInput, SimpleGrid, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { PeriodRulesFragment, UnansweredOffers } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { INTEGER, Loaded, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { RulesField } from "./rules.tsx";

graphql(`
  fragment PeriodRules on Period {
    rules
    maxGroundTimeGrowthMinutes
    unansweredOffers
  }
`);

const READ = graphql(`
  query PeriodRulesNow($id: ID!) {
    period(id: $id) {
      ...PeriodRules
    }
  }
`);

const UPDATE = graphql(`
  mutation PeriodUpdateRules($input: UpdatePeriodInput!) {
    updatePeriod(input: $input) {
      ...Refused
      ... on Period {
        ...PeriodRules
      }
    }
  }
`);

const UNANSWERED: Readonly<Record<UnansweredOffers, string>> = {
  STAND: "Stands: it counts as accepted",
  LAPSE: "Lapses: its slot goes back",
};

export function RulesSettings(): ReactNode {
  const query = useLiveQuery(READ, { id: usePeriod().id }, ["PERIOD"]);
  return (
    <Panel title="Rules" description="They hold for every later solve. Versions already made keep theirs.">
      <Loaded query={query}>{({ period }) => period && <RulesForm stored={period} />}</Loaded>
    </Panel>
  );
}

function valuesOf({ rules, maxGroundTimeGrowthMinutes, unansweredOffers }: PeriodRulesFragment): PeriodRulesFragment {
  return { rules, maxGroundTimeGrowthMinutes, unansweredOffers };
}

function RulesForm({ stored }: { stored: PeriodRulesFragment }): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: valuesOf(stored) });
  const update = useAction(UPDATE, { form, success: "The rules are saved." });

  async function save(): Promise<void> {
    const edits = Object.fromEntries(Object.entries(form.values).filter(([name]) => form.isDirty(name)));
    const saved = await update.run({ input: { id: period.id, expectedRevision: period.revision, ...edits } });
    if (!saved) return;
    form.setValues(valuesOf(saved));
    form.resetDirty(valuesOf(saved));
  }
  return (
    <form onSubmit={form.onSubmit(save)}>
      <Fieldset variant="unstyled" m={0} disabled={!period.editable}>
        <Stack gap="sm">
          <RulesField value={form.values.rules} onChange={(rules) => form.setFieldValue("rules", rules)} />
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
            <NumberInput
              label="Ground time may grow by, min"
              description="Under the guidelines, where a turnaround states no maximum."
              required
              {...INTEGER}
              {...form.getInputProps("maxGroundTimeGrowthMinutes")}
            />
            <NativeSelect
              label="An offer unanswered at its reply date"
              description="You set reply dates when you publish or offer a time."
              data={labelledOptions(UNANSWERED)}
              {...form.getInputProps("unansweredOffers")}
            />
          </SimpleGrid>
          <RefusalAlert refusal={update.refusal} />
          {period.editable && (
            <Group justify="flex-end">
              <Button type="submit" loading={update.pending} disabled={!form.isDirty()}>
                Save rules
              </Button>
            </Group>
          )}
        </Stack>
      </Fieldset>
    </form>
  );
}
