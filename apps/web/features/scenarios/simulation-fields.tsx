import { NumberInput, SimpleGrid } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";

export function SimulationFields({ form }: { form: UseFormReturnType<{ count: number; seed: number }> }): ReactNode {
  const whole = { required: true, withAsterisk: false, allowDecimal: false, allowNegative: false, max: 2 ** 31 - 1 };
  return (
    <SimpleGrid cols={2} spacing="sm">
      <NumberInput {...whole} label="Days of bad weather" {...form.getInputProps("count")} />
      <NumberInput
        {...whole}
        label="Seed"
        description="The same seed gives the same days."
        {...form.getInputProps("seed")}
      />
    </SimpleGrid>
  );
}
