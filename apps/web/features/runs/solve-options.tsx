import { NativeSelect, NumberInput, type NumberInputProps, SimpleGrid } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { PRIORITY_ORDERS } from "#apps/web/features/versions/labels.tsx";
import type { AllocationRules, RunStartFragment, SolveOptionsInput } from "#apps/web/generated/graphql.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { INTEGER, OptionalFields, optionalNumber } from "#apps/web/ui/index.ts";
import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";

type Typed = number | string;

const INITIAL_OPTIONS = {
  rejectionCost: "" as Typed,
  durationCost: "" as Typed,
  /** In per cent. */
  gap: "" as Typed,
  timeLimitSeconds: "" as Typed,
  seed: "" as Typed,
  maxShiftMinutes: "" as Typed,
  fairnessFactor: "" as Typed,
  maxGroundTimeGrowthMinutes: "" as Typed,
  /** Blank is the usual order. */
  priorityOrder: "" as "CHANGES_IN_POOL" | "",
  baseVersionId: "",
};

export type SolveValues = typeof INITIAL_OPTIONS & {
  /** Blank is the period's. */
  rules: AllocationRules | "";
  tau: Typed;
  taus: string;
  replan: boolean;
  moveCost: Typed;
};

/** A solve that follows a version keeps its prices and limits. The rules and ground time are always the period's. */
export function optionsAfter(version: RunStartFragment | null): typeof INITIAL_OPTIONS {
  const price = (name: "rejectionCost" | "durationCost"): Typed =>
    version && version.weights[name] !== DEFAULT_WEIGHTS[name] ? version.weights[name] : "";
  return {
    ...INITIAL_OPTIONS,
    rejectionCost: price("rejectionCost"),
    durationCost: price("durationCost"),
    maxShiftMinutes: version?.rules?.maxShiftMinutes ?? "",
    fairnessFactor: version?.rules?.fairnessFactor ?? "",
    priorityOrder: version?.rules?.priorityOrder === "CHANGES_IN_POOL" ? "CHANGES_IN_POOL" : "",
  };
}

export function optionsOf(values: SolveValues): SolveOptionsInput {
  return {
    rejectionCost: optionalNumber(values.rejectionCost),
    durationCost: optionalNumber(values.durationCost),
    gap: values.gap === "" ? undefined : Number(values.gap) / 100,
    timeLimitSeconds: optionalNumber(values.timeLimitSeconds),
    seed: optionalNumber(values.seed),
    maxShiftMinutes: optionalNumber(values.maxShiftMinutes),
    fairnessFactor: optionalNumber(values.fairnessFactor),
    rules: values.rules || undefined,
    maxGroundTimeGrowthMinutes: optionalNumber(values.maxGroundTimeGrowthMinutes),
    priorityOrder: values.priorityOrder || undefined,
    baseVersionId: values.baseVersionId || undefined,
    moveCost: values.replan ? Number(values.moveCost) : undefined,
  };
}

const NUMBERS: Partial<Record<keyof SolveValues, NumberInputProps>> = {
  maxShiftMinutes: {
    label: "Largest shift, min",
    placeholder: "No cap",
    description: "No request moves further.",
    ...INTEGER,
  },
  fairnessFactor: {
    label: "Fairness limit",
    placeholder: "None",
    description: "At 1.2, no airline bears over 1.2 times its share of peak requests.",
  },
  rejectionCost: {
    label: "Price of a rejection",
    placeholder: String(DEFAULT_WEIGHTS.rejectionCost),
    description: "Per date. A 5-minute move costs 1.",
  },
  durationCost: {
    label: "Price of a changed flight time",
    placeholder: String(DEFAULT_WEIGHTS.durationCost),
    description: "Per date and 5 minutes longer or shorter.",
  },
  gap: { label: "Target gap, %", placeholder: "0.5", description: "Stop once proven this close to the best." },
  timeLimitSeconds: { label: "Time limit, s", placeholder: "None", description: "Then keep the best so far." },
  seed: { label: "Seed", placeholder: "1", description: "The same seed gives the same result.", ...INTEGER },
};

function guidelineNumbers(periodGrowthMinutes: number): typeof NUMBERS {
  return {
    maxGroundTimeGrowthMinutes: {
      label: "Ground time may grow by, min",
      placeholder: String(periodGrowthMinutes),
      description: "Where a turnaround states no maximum.",
      ...INTEGER,
    },
    ...NUMBERS,
    rejectionCost: {
      ...NUMBERS.rejectionCost,
      description: "Per date. It counts in the objective, but rejects no flight that has room.",
    },
  };
}

interface SolveOptionsProps {
  readonly form: UseFormReturnType<SolveValues>;
  readonly versions: readonly { readonly id: string; readonly number: number }[];
  /** Those that this solve would keep. */
  readonly rules: AllocationRules;
  readonly periodGrowthMinutes: number;
}

export function SolveOptions({ form, versions, rules, periodGrowthMinutes }: SolveOptionsProps): ReactNode {
  const numbers = rules === "GUIDELINES" ? guidelineNumbers(periodGrowthMinutes) : NUMBERS;
  const names = Object.keys(INITIAL_OPTIONS) as (keyof typeof INITIAL_OPTIONS)[];
  const setCount = names.filter((name) => form.values[name] !== "").length;
  return (
    <OptionalFields label="More options" setCount={setCount} hasError={names.some((name) => form.errors[name])}>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <NativeSelect
          label="Order of the classes"
          description="Confirmed classes always count, and historics go first."
          data={labelledOptions({
            "": PRIORITY_ORDERS.CHANGES_FIRST,
            CHANGES_IN_POOL: PRIORITY_ORDERS.CHANGES_IN_POOL,
          })}
          {...form.getInputProps("priorityOrder")}
        />
        <NativeSelect
          label="Start from"
          description="Its pins hold, and a replan stays near it."
          data={[
            { value: "", label: form.values.replan ? "The version in force" : "The latest version" },
            ...versions.map(({ id, number }) => ({ value: id, label: `Version ${number}` })),
          ]}
          {...form.getInputProps("baseVersionId")}
        />
        {Object.entries(numbers).map(([name, props]) => (
          <NumberInput key={name} allowNegative={false} {...props} {...form.getInputProps(name)} />
        ))}
      </SimpleGrid>
    </OptionalFields>
  );
}
