import { NumberInput, SimpleGrid } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { INTEGER } from "#apps/web/ui/index.ts";

export function SimulationFields({ form }: { form: UseFormReturnType<{ count: number; seed: number }> }): ReactNode {
  return (
    <SimpleGrid cols={2} spacing="sm">
      <NumberInput required {...INTEGER} label="Days of bad weather" {...form.getInputProps("count")} />
      <NumberInput
        required
        {...INTEGER}
        label="Seed"
        description="The same seed gives the same days."
        {...form.getInputProps("seed")}
      />
    </SimpleGrid>
  );
}
