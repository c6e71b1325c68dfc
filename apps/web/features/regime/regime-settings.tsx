import { Button, Fieldset, Group, NativeSelect, NumberInput, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { RegimeBasis, RegimeSettingsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { INTEGER, Loaded, optionalNumber, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { type Regime, regimeWith } from "#libs/domain/index.ts";

const SETTINGS = graphql(`
  query RegimeSettings($id: ID!) {
    period(id: $id) {
      ...RegimeSettings
    }
  }

  fragment RegimeSettings on Period {
    regime {
      basis
      newEntrantSlots
      forfeitMinutes
      lockSeasons
      routeSlots
      maxRouteRivals
      regionalAirports
      maxAirportPercent
      airportSystem
      maxSystemPercent
    }
  }
`);

const UPDATE = graphql(`
  mutation UpdateRegime($periodId: ID!, $expectedRevision: Int!, $regime: RegimeInput!) {
    updateRegime(periodId: $periodId, expectedRevision: $expectedRevision, regime: $regime) {
      ...RegimeSettings
      ...Refused
    }
  }
`);

const BASES = labelledOptions({ WASG: "Worldwide guidelines", EU: "EU regulation" });

const NUMBERS = [
  { name: "newEntrantSlots", label: "A new entrant has fewer than", unit: " slots a day", isEu: false },
  { name: "forfeitMinutes", label: "Status lost by declining within", unit: " min", isEu: false },
  { name: "lockSeasons", label: "A new slot is locked for", unit: " seasons", isEu: false },
  { name: "routeSlots", label: "On a route that qualifies, fewer than", unit: " slots a day", isEu: true },
  { name: "maxRouteRivals", label: "An EU route has at most", unit: " other airlines", isEu: true },
  { name: "maxAirportPercent", label: "Largest share of the airport", unit: "%", isEu: true },
  { name: "maxSystemPercent", label: "Largest share of the system", unit: "%", isEu: true },
] as const;

const LISTS = [
  { name: "regionalAirports", label: "Regional airports" },
  { name: "airportSystem", label: "Airport system" },
] as const;

function valuesOf({ regime }: RegimeSettingsFragment): Record<keyof Regime, string | number> {
  return {
    ...regime,
    regionalAirports: regime.regionalAirports.join(" "),
    airportSystem: regime.airportSystem.join(" "),
  };
}

export function RegimeSettings(): ReactNode {
  const query = useLiveQuery(SETTINGS, { id: usePeriod().id }, ["PERIOD"]);
  return (
    <Panel
      title="New entrants and swaps"
      description="These tests flag a claim for your review. The lock refuses a swap or a transfer."
    >
      <Loaded query={query}>{({ period }) => period && <RegimeForm saved={period} />}</Loaded>
    </Panel>
  );
}

function RegimeForm({ saved }: { saved: RegimeSettingsFragment }): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: valuesOf(saved) });
  const update = useAction(UPDATE, {
    form,
    fieldOf: (path) => path.replace("regime.", ""),
    success: "The regime is saved.",
  });
  const isEu = form.values.basis === "EU";

  async function save(): Promise<void> {
    const { values } = form;
    const regime = {
      basis: values.basis as RegimeBasis,
      ...Object.fromEntries(NUMBERS.map(({ name }) => [name, optionalNumber(values[name]) ?? null])),
      ...Object.fromEntries(LISTS.map(({ name }) => [name, String(values[name]).match(/[^\s,;]+/g) ?? []])),
    };
    const result = await update.run({ periodId: period.id, expectedRevision: period.revision, regime });
    if (!result) return;
    form.setValues(valuesOf(result));
    form.resetDirty(valuesOf(result));
  }
  const choose = (basis: string): void =>
    form.setValues({ basis, newEntrantSlots: regimeWith({ basis: basis === "EU" ? "eu" : "wasg" }).newEntrantSlots });
  return (
    <form onSubmit={form.onSubmit(save)}>
      <Fieldset variant="unstyled" m={0} disabled={!period.editable}>
        <Stack gap="md">
          <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
            <NativeSelect
              label="Regime"
              data={BASES}
              value={form.values.basis}
              onChange={({ currentTarget }) => choose(currentTarget.value)}
            />
            {NUMBERS.filter((field) => isEu || !field.isEu).map(({ name, label, unit }) => (
              <NumberInput key={name} label={label} suffix={unit} {...INTEGER} {...form.getInputProps(name)} />
            ))}
            {isEu &&
              LISTS.map(({ name, label }) => (
                <TextInput
                  key={name}
                  label={label}
                  placeholder="Codes, with spaces between"
                  {...form.getInputProps(name)}
                />
              ))}
          </SimpleGrid>
          <RefusalAlert refusal={update.refusal} />
          {period.editable && (
            <Group justify="flex-end">
              <Button type="submit" loading={update.pending} disabled={!form.isDirty()}>
                Save regime
              </Button>
            </Group>
          )}
        </Stack>
      </Fieldset>
    </form>
  );
}
