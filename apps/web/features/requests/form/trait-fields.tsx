import { NumberInput, SimpleGrid, Text, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { OptionalFields } from "#apps/web/ui/index.ts";
import { describeTraits } from "../traits.ts";
import { WHOLE_NUMBER } from "./fields.tsx";
import { BLANK_END, detailsOfEnd, type End, type EndValues, type SharedValues } from "./values.ts";

const USUAL_TRAITS = graphql(`
  query UsualTraits($periodId: ID!, $of: TraitSourceInput!) {
    period(id: $periodId) {
      usualTraits(of: $of) {
        ...Traits
      }
    }
  }
`);

const FIELDS = Object.keys(BLANK_END) as (keyof EndValues)[];

interface TraitFieldsProps {
  readonly form: Pick<
    UseFormReturnType<SharedValues & Partial<Record<Exclude<End["path"], "details">, EndValues>>>,
    "values" | "errors" | "getInputProps"
  >;
  readonly airline: string;
  readonly end: End;
}

/** What limits will count one movement as, with the fields that overrule what is derived. */
export function TraitFields({ form, airline, end: { path, ...movement } }: TraitFieldsProps): ReactNode {
  const period = usePeriod();
  const own = { ...BLANK_END, ...form.values[path] };
  const stated = detailsOfEnd(form.values, path);
  const { aircraftType, serviceType, market } = stated;
  const of = { airline, ...movement, aircraftType, serviceType, market };
  const variables = period.airportCodes.includes(of.airport) ? { periodId: period.id, of } : null;
  const usual = useLiveQuery(USUAL_TRAITS, variables, ["CAPACITY"]).data?.period?.usualTraits;
  if (!variables) return null;

  const description = describeTraits({
    seats: stated.seats ?? usual?.seats ?? null,
    passengers: stated.passengers ?? null,
    aircraftSize: stated.aircraftSize ?? usual?.aircraftSize ?? null,
    terminal: stated.terminal ?? usual?.terminal ?? null,
    market: market ?? usual?.market ?? null,
    noisePoints: stated.noisePoints ?? usual?.noisePoints ?? null,
  });
  const kind = movement.kind.toLowerCase();
  const field = (name: keyof EndValues, derived?: string | number | null): object => ({
    placeholder: derived?.toString(),
    ...form.getInputProps(`${path}.${name}`),
  });
  return (
    <div>
      {description && (
        <Text aria-live="polite">
          Limits count the {kind} at {movement.airport} as {description}.
        </Text>
      )}
      <OptionalFields
        label={`State more for the ${kind}`}
        setCount={FIELDS.filter((name) => own[name] !== "").length}
        hasError={FIELDS.some((name) => `${path}.${name}` in form.errors)}
      >
        <SimpleGrid cols={{ base: 2, xs: 4 }} spacing="sm">
          <TextInput label="Terminal" {...field("terminal", usual?.terminal)} />
          <TextInput label="Market" {...field("market", usual?.market)} />
          <NumberInput label="Passengers" {...WHOLE_NUMBER} {...field("passengers", "By load factor")} />
          <NumberInput
            label="Noise points"
            allowNegative={false}
            step={0.125}
            {...field("noisePoints", usual?.noisePoints)}
          />
        </SimpleGrid>
      </OptionalFields>
    </div>
  );
}
