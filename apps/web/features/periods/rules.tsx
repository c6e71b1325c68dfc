import { Radio, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { AllocationRules } from "#apps/web/generated/graphql.ts";

export const RULES: Readonly<Record<AllocationRules, { readonly name: string; readonly description: string }>> = {
  GUIDELINES: {
    name: "The slot guidelines",
    description:
      "Historics keep their times, a flight is rejected only if no time has room, ground times grow little, and a flight has one time on all its days.",
  },
  PAPER: {
    name: "The research paper’s model",
    description:
      "The lowest total cost: a flight is rejected wherever that costs less than moving it, or than its share of bad weather. For studies.",
  },
};

interface RulesFieldProps {
  readonly value: AllocationRules;
  onChange(rules: AllocationRules): void;
}

export function RulesField({ value: chosen, onChange }: RulesFieldProps): ReactNode {
  return (
    <Radio.Group label="Allocate by" value={chosen} onChange={(rules) => onChange(rules as AllocationRules)}>
      <Stack gap="xs" mt={4}>
        {Object.entries(RULES).map(([value, { name, description }]) => (
          <Radio key={value} value={value} label={name} description={description} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
