import { NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { DateField, OptionalFields, WeekdaysField } from "#apps/web/ui/index.ts";
import { FILTERS } from "#libs/domain/index.ts";
import type { Field, LimitValues } from "./values.ts";

export interface FormProps {
  readonly form: UseFormReturnType<LimitValues>;
}

interface FieldProps extends FormProps {
  readonly field: Field;
  readonly label: string;
  readonly placeholder?: string;
  readonly description?: string;
  /** Values with their labels, for a field that is chosen and not typed. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly autoFocus?: boolean;
}

export function LimitField({ form, field, choices, autoFocus, placeholder, ...words }: FieldProps): ReactNode {
  const shared = {
    ...words,
    ...form.getInputProps(field),
    "data-autofocus": autoFocus,
    inputWrapperOrder: ["label", "input", "description", "error"] as ("label" | "input" | "description" | "error")[],
  };
  if (choices) return <NativeSelect {...shared} data={labelledOptions(choices)} />;
  return <TextInput {...shared} placeholder={placeholder} autoComplete="off" />;
}

export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="sm">
      {children}
    </SimpleGrid>
  );
}

export function KindField({ form, label = "Of" }: FormProps & { label?: string }): ReactNode {
  const choices = { total: "All movements", arrival: "Arrivals", departure: "Departures" };
  return <LimitField form={form} field="kind" label={label} choices={choices} />;
}

/** What a limit counts. Stands are counted at each moment, so only a limit on windows can be on them. */
export function CountsFields({ form, withStands }: FormProps & { withStands?: boolean }): ReactNode {
  const { counts } = form.values;
  const choices = { "": "Movements", passengers: "Passengers", seats: "Seats", noise: "Noise points" };
  return (
    <>
      <LimitField
        form={form}
        field="counts"
        label="Counts"
        choices={{ ...choices, ...(withStands && { stands: "Stands" }) }}
      />
      {counts !== "stands" && <KindField form={form} />}
      {counts === "passengers" && (
        <LimitField
          form={form}
          field="loadFactorPercent"
          label="Load factor, %"
          placeholder="100"
          description="If only seats are known."
        />
      )}
    </>
  );
}

export function EnforceField({ form }: FormProps): ReactNode {
  const choices = { "": "Every slot", new_only: "New slots only", advisory: "Nothing: advisory" };
  return <LimitField form={form} field="enforce" label="Binds" choices={choices} />;
}

export function FilterFields({ form }: FormProps): ReactNode {
  return (
    <OptionalFields
      label="Only some flights"
      setCount={FILTERS.filter((field) => form.values[field]).length}
      hasError={FILTERS.some((field) => form.errors[field])}
    >
      <FieldRow>
        <LimitField form={form} field="terminals" label="Terminals" placeholder="All" description="As in 1 2E" />
        <LimitField
          form={form}
          field="markets"
          label="Markets"
          placeholder="All"
          description="As in domestic schengen"
        />
        <LimitField
          form={form}
          field="aircraftSizes"
          label="Aircraft sizes"
          placeholder="All"
          description="As in D E F"
        />
        <LimitField form={form} field="serviceTypes" label="Service types" placeholder="All" description="As in J C" />
        <LimitField form={form} field="airlines" label="Airlines" placeholder="All" description="As in TP FR" />
      </FieldRow>
    </OptionalFields>
  );
}

export function ClockField({ form }: FormProps): ReactNode {
  const { airport, localTime } = form.values;
  const { periodLabel } = useClock();
  const hasZone = usePeriod().airports.some(({ code, timeZone }) => code === airport && timeZone);
  return (
    <LimitField
      form={form}
      field="localTime"
      label="Clock"
      choices={{ "": periodLabel, ...((hasZone || localTime) && { true: "Local time" }) }}
      description={hasZone ? undefined : `For local time, give ${airport} a time zone.`}
    />
  );
}

export function DatesFields({ form }: FormProps): ReactNode {
  return (
    <>
      <FieldRow>
        <DateField label="First date" {...form.getInputProps("firstDate")} />
        <DateField label="Last date" {...form.getInputProps("lastDate")} />
        <LimitField form={form} field="everyWeeks" label="Every, weeks" placeholder="1" />
      </FieldRow>
      <WeekdaysField {...form.getInputProps("days")} />
    </>
  );
}
