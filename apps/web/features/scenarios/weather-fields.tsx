import { Button, Group, Input, NativeSelect, NumberInput, Stack, Text } from "@mantine/core";
import { useForm, type UseFormReturnType } from "@mantine/form";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useEffect } from "react";
import { IMMUTABLE, type Refusal, useLiveQuery } from "#apps/web/client/index.ts";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import type { FileInput, ReadOptionsInput, WeatherInput, WeatherMeasure } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { IconButton } from "#apps/web/ui/index.ts";

const DEFAULT_RULES = graphql(`
  query ScenarioWeatherRules {
    defaultWeatherRules {
      measure
      threshold
      capacityPercent
    }
  }
`);

const MEASURES: Readonly<Record<WeatherMeasure, { label: string; unit: string }>> = {
  VISIBILITY_METRES: { label: "Visibility below", unit: "m" },
  WIND_KNOTS: { label: "Wind at least", unit: "kt" },
  PRECIPITATION_MM: { label: "Precipitation at least", unit: "mm/h" },
};

interface WeatherValues {
  files: FileInput[];
  rules: { measure: WeatherMeasure; threshold: number | string; capacityPercent: number | string }[];
  dayCount: number | string;
  options: ReadOptionsInput;
}

type WeatherForm = UseFormReturnType<WeatherValues>;

export function useWeatherForm(): WeatherForm {
  const form = useForm<WeatherValues>({ initialValues: { files: [], rules: [], dayCount: 20, options: {} } });
  const defaults = useLiveQuery(DEFAULT_RULES, {}, IMMUTABLE).data?.defaultWeatherRules;
  const { setValues } = form;
  useEffect(() => {
    const rules = defaults?.map(({ measure, threshold, capacityPercent }) => ({ measure, threshold, capacityPercent }));
    if (rules) setValues((values) => (values.rules?.length ? values : { rules }));
  }, [defaults, setValues]);
  return form;
}

export function weatherInput({ files: [file], rules, dayCount, options }: WeatherValues): WeatherInput {
  const numeric = rules.map((rule) => ({
    ...rule,
    threshold: Number(rule.threshold),
    capacityPercent: Number(rule.capacityPercent),
  }));
  return { file, rules: numeric, dayCount: Number(dayCount), options };
}

/** For `useAction`: the form's path for a path of a `weather` input. */
export function weatherField(path: string): string {
  return path.replace(/^weather\./, "");
}

export function WeatherFields({ form, refusal }: { form: WeatherForm; refusal: Refusal | null }): ReactNode {
  const { files, rules, options } = form.values;
  const number = {
    required: true,
    allowNegative: false,
    rightSectionPointerEvents: "none",
  } as const;
  const unit = (text: string): ReactNode => <span className="clock-label">{text}</span>;
  return (
    <>
      <FileDrop
        label="Drop hourly weather history here"
        hint="A table of airport, time, visibility, wind and precipitation"
        files={files}
        onFiles={(next) => form.setFieldValue("files", next)}
      />
      <Input.Wrapper
        label="Rules"
        labelElement="div"
        description="Of the rules that apply in an hour, the lowest percentage holds."
      >
        <Stack gap={4} mb={4}>
          {rules.map((rule, index) => (
            <Group key={index} gap={6} wrap="nowrap" align="flex-start">
              <NativeSelect
                flex={1}
                aria-label={`Measure of rule ${index + 1}`}
                data={Object.entries(MEASURES).map(([value, { label }]) => ({ value, label }))}
                {...form.getInputProps(`rules.${index}.measure`)}
              />
              <NumberInput
                {...number}
                w={120}
                aria-label={`Threshold of rule ${index + 1}`}
                rightSectionWidth={42}
                rightSection={unit(MEASURES[rule.measure].unit)}
                {...form.getInputProps(`rules.${index}.threshold`)}
              />
              <Text c="dimmed" mt={6}>
                leaves
              </Text>
              <NumberInput
                {...number}
                w={90}
                aria-label={`Capacity left by rule ${index + 1}`}
                rightSection={unit("%")}
                {...form.getInputProps(`rules.${index}.capacityPercent`)}
              />
              <IconButton
                icon={IconTrash}
                subtle
                size={32}
                label={`Remove rule ${index + 1}`}
                disabled={rules.length === 1}
                onClick={() => form.removeListItem("rules", index)}
              />
            </Group>
          ))}
          <div>
            <Button
              variant="subtle"
              size="xs"
              leftSection={<IconPlus size={14} />}
              onClick={() =>
                form.insertListItem("rules", { measure: "WIND_KNOTS", threshold: "", capacityPercent: "" })
              }
            >
              Add a rule
            </Button>
          </div>
        </Stack>
      </Input.Wrapper>
      <NumberInput
        {...number}
        label="How many of the worst days to keep"
        allowDecimal={false}
        {...form.getInputProps("dayCount")}
      />
      <ReadOptionsFields
        of="weather"
        problems={refusal?.problems}
        value={options}
        onChange={(next) => form.setFieldValue("options", next)}
      />
    </>
  );
}
