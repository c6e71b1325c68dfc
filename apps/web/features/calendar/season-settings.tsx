import { Button, Fieldset, Group, NativeSelect, NumberInput, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { DeadlineKind, SeasonSettingsFragment, SeasonSettingsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { DateField, INTEGER, Loaded, optionalNumber, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { DEADLINE_KINDS, DEADLINE_NAMES, equivalentDates, type UsageRules } from "#libs/domain/index.ts";

const SETTINGS = graphql(`
  query SeasonSettings($id: ID!) {
    period(id: $id) {
      ...SeasonSettings
    }
    periods(first: 200) {
      nodes {
        value: id
        label: name
        firstDate
        lastDate
        viewerCanReadDrafts
      }
    }
  }

  fragment SeasonSettings on Period {
    previous {
      id
    }
    deadlines {
      kind
      date
      isProposed
    }
    usageRules {
      usagePercent
      minSeriesDates
      sameSeriesMinutes
      gapWeeks
      maxGapsPercent
      startPercent
      warnAtSpareDates
      matchMinutes
      offTimeMinutes
      extraSeatsPercent
      serviceTypes
    }
  }
`);

const UPDATE = graphql(`
  mutation UpdateSeason($input: UpdateSeasonInput!) {
    updateSeason(input: $input) {
      ...SeasonSettings
      ...Refused
    }
  }
`);

const NUMBERS: Readonly<Record<Exclude<keyof UsageRules, "serviceTypes">, [label: string, unit: string]>> = {
  usagePercent: ["Share that must be used", "%"],
  minSeriesDates: ["Shortest series", " dates"],
  sameSeriesMinutes: ["Parts are one series within", " min"],
  gapWeeks: ["Gap that cuts a period", " weeks"],
  maxGapsPercent: ["Shorter gaps are filled up to", "%"],
  startPercent: ["Flag no flight in the first", "%"],
  warnAtSpareDates: ["Warn at spare dates", ""],
  matchMinutes: ["A flight uses its slot within", " min"],
  offTimeMinutes: ["Off its time beyond", " min"],
  extraSeatsPercent: ["Larger aircraft: more seats by", "%"],
};
const NUMBER_NAMES = Object.keys(NUMBERS) as (keyof typeof NUMBERS)[];

/** The submission's is set with the period, to the minute. */
const KINDS = DEADLINE_KINDS.filter((kind) => kind !== "submission");

interface Values {
  readonly previousId: string;
  readonly dates: Readonly<Record<string, string>>;
  readonly usageRules: Readonly<Record<keyof UsageRules, string | number>>;
}

function valuesOf({ previous, deadlines, usageRules }: SeasonSettingsFragment): Values {
  const dates = KINDS.map((kind) => [kind, deadlines.find((one) => one.kind === kind.toUpperCase())?.date ?? ""]);
  return { previousId: previous?.id ?? "", dates: Object.fromEntries(dates), usageRules };
}

export function SeasonSettings(): ReactNode {
  const query = useLiveQuery(SETTINGS, { id: usePeriod().id }, ["PERIOD"]);
  return (
    <Panel
      title="Calendar and usage"
      description="Dates end at 23:59 UTC. Regimes differ, so check each date and number against your own."
    >
      <Loaded query={query}>
        {({ period, periods }) => period && <SeasonForm saved={period} periods={periods.nodes} />}
      </Loaded>
    </Panel>
  );
}

function SeasonForm({
  saved,
  periods,
}: {
  saved: SeasonSettingsFragment;
  periods: SeasonSettingsQuery["periods"]["nodes"];
}): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: valuesOf(saved) });
  const update = useAction(UPDATE, { form, success: "The calendar and the usage rules are saved." });
  const before = equivalentDates(period, -1);
  const earlier = periods
    .filter(
      (one) =>
        one.viewerCanReadDrafts &&
        one.value !== period.id &&
        one.firstDate <= before.lastDate &&
        one.lastDate >= before.firstDate,
    )
    .map(({ value, label }) => ({ value, label }));

  async function save(): Promise<void> {
    const { previousId, dates, usageRules } = form.values;
    const numbers = NUMBER_NAMES.filter((name) => form.isDirty(`usageRules.${name}`)).map((name) => [
      name,
      optionalNumber(usageRules[name]),
    ]);
    const result = await update.run({
      input: {
        periodId: period.id,
        expectedRevision: period.revision,
        previousId: form.isDirty("previousId") ? previousId || null : undefined,
        deadlines: KINDS.filter((kind) => form.isDirty(`dates.${kind}`)).map((kind) => ({
          kind: kind.toUpperCase() as DeadlineKind,
          date: dates[kind] || null,
        })),
        usageRules: {
          ...Object.fromEntries(numbers),
          serviceTypes: form.isDirty("usageRules.serviceTypes")
            ? String(usageRules.serviceTypes).toUpperCase()
            : undefined,
        },
      },
    });
    if (!result) return;
    form.setValues(valuesOf(result));
    form.resetDirty(valuesOf(result));
  }
  const isProposed = (kind: string): boolean =>
    saved.deadlines.some((one) => one.kind === kind.toUpperCase() && one.isProposed);
  return (
    <form onSubmit={form.onSubmit(save)}>
      <Fieldset variant="unstyled" m={0} disabled={!period.editable}>
        <Stack gap="md">
          <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
            <NativeSelect
              label="Equivalent season before"
              data={[{ value: "", label: "None" }, ...earlier]}
              {...form.getInputProps("previousId")}
            />
            {KINDS.map((kind) => (
              <DateField
                key={kind}
                label={DEADLINE_NAMES[kind] + (isProposed(kind) ? " (proposed)" : "")}
                {...form.getInputProps(`dates.${kind}`)}
              />
            ))}
          </SimpleGrid>
          <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
            {NUMBER_NAMES.map((name) => (
              <NumberInput
                key={name}
                label={NUMBERS[name][0]}
                suffix={NUMBERS[name][1]}
                {...INTEGER}
                {...form.getInputProps(`usageRules.${name}`)}
              />
            ))}
            <TextInput label="Service types that earn historics" {...form.getInputProps("usageRules.serviceTypes")} />
          </SimpleGrid>
          <RefusalAlert refusal={update.refusal} />
          {period.editable && (
            <Group justify="flex-end">
              <Button type="submit" loading={update.pending} disabled={!form.isDirty()}>
                Save calendar and usage
              </Button>
            </Group>
          )}
        </Stack>
      </Fieldset>
    </form>
  );
}
