import { MultiSelect, NativeSelect, type NativeSelectProps, SimpleGrid, Switch, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { offsetLabel, useViewer } from "#apps/web/shell/index.ts";
import { DateField, TextLink } from "#apps/web/ui/index.ts";
import { formatUtcOffset } from "#libs/domain/index.ts";

const AIRPORTS = graphql(`
  query PeriodAirportChoices($coordinatorId: ID) {
    airports(coordinatorId: $coordinatorId, first: 1000) {
      nodes {
        code
        name
        coordinator {
          id
        }
      }
    }
  }
`);

export interface PeriodValues {
  name: string;
  firstDate: string;
  lastDate: string;
  utcOffset: string;
  airports: string[];
  /** As a datetime-local field holds it, in UTC; empty for none. */
  submissionDeadline: string;
  autoConfirm: boolean;
}

export function deadlineOf({ submissionDeadline }: PeriodValues): string | null {
  return submissionDeadline ? `${submissionDeadline}:00Z` : null;
}

const UNEVEN_OFFSETS = [-570, -210, -150, 210, 270, 330, 345, 390, 525, 570, 630, 765];
const OFFSETS = [...Array.from({ length: 27 }, (_, index) => (index - 12) * 60), ...UNEVEN_OFFSETS]
  .sort((one, other) => one - other)
  .map(formatUtcOffset);

export function ClockField(props: NativeSelectProps): ReactNode {
  const offsets = [...new Set([...OFFSETS, String(props.value)])];
  return <NativeSelect data={offsets.map((value) => ({ value, label: offsetLabel(value) }))} {...props} />;
}

interface PeriodFieldsProps {
  readonly form: UseFormReturnType<PeriodValues>;
  /** Whose airports to offer; those of the viewer's coordinators if left out. */
  readonly coordinatorId?: string;
  /** Why the dates and the clock cannot change. */
  readonly fixedBecause?: string;
  /** Stands before the dates. */
  readonly season?: ReactNode;
}

export function PeriodFields({ form, coordinatorId, fixedBecause, season }: PeriodFieldsProps): ReactNode {
  const { user, memberships } = useViewer();
  const known = useLiveQuery(AIRPORTS, { coordinatorId }).data?.airports.nodes;
  const offered = known?.filter(
    ({ coordinator }) =>
      coordinator &&
      (user.isAdministrator || memberships.some(({ organisation }) => organisation.id === coordinator.id)),
  );
  const names = new Map(offered?.map(({ code, name }) => [code, name]));
  const disabled = fixedBecause !== undefined;
  return (
    <>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <MultiSelect
        label="Airports"
        placeholder={form.values.airports.length > 0 ? undefined : "Choose or type a code"}
        searchable
        hidePickedOptions
        selectFirstOptionOnChange
        nothingFoundMessage="No further airport"
        description={
          <>
            Those that you coordinate. Add others under <TextLink href="/airports">Airports</TextLink>.
          </>
        }
        data={[...new Set([...names.keys(), ...form.values.airports])]}
        renderOption={({ option }) => `${option.value} · ${names.get(option.value)}`}
        {...form.getInputProps("airports")}
      />
      <SimpleGrid cols={{ base: 1, xs: season ? 3 : 2 }} spacing="sm">
        {season}
        <DateField label="First date" required disabled={disabled} {...form.getInputProps("firstDate")} />
        <DateField label="Last date" required disabled={disabled} {...form.getInputProps("lastDate")} />
      </SimpleGrid>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <ClockField
          label="Clock"
          description={fixedBecause ?? "All of its dates and times are on this clock."}
          disabled={disabled}
          {...form.getInputProps("utcOffset")}
        />
        <TextInput
          type="datetime-local"
          label="Submission deadline (UTC)"
          max="9999-12-31T23:59"
          description="Optional. Later requests are marked late."
          {...form.getInputProps("submissionDeadline")}
        />
      </SimpleGrid>
      <Switch
        label="Confirm at once what fits"
        description="After publication, a new or changed request that fits gets its slot without waiting for you."
        {...form.getInputProps("autoConfirm", { type: "checkbox" })}
      />
    </>
  );
}
