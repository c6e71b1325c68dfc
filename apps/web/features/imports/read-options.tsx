import { Checkbox, NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { ProblemFragment, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { OptionalFields } from "#apps/web/ui/index.ts";
import { QuickFixes } from "./quick-fixes.tsx";

type Name = Exclude<keyof ReadOptionsInput, "columns" | "roundTimes">;

/** An option with no choices is typed. */
const OPTIONS: Readonly<Record<Name, { label: string; choices?: Record<string, string> }>> = {
  dateOrder: { label: "Dates such as 03/04", choices: { DAY_FIRST: "Day first", MONTH_FIRST: "Month first" } },
  encoding: {
    label: "Text encoding",
    choices: {
      "utf-8": "UTF-8",
      "windows-1252": "Western European",
      "windows-1250": "Central European",
      "windows-1251": "Cyrillic",
      gb18030: "Chinese (GB)",
      big5: "Chinese (Big5)",
    },
  },
  sheet: { label: "Worksheet" },
  clock: { label: "Clock of its times", choices: { PERIOD: "The period’s", UTC: "UTC", LOCAL: "Each airport’s own" } },
  airline: { label: "Airline" },
  airport: { label: "Airport of a file that names none" },
  season: { label: "Season of dates with no year" },
  weatherUnits: { label: "Units", choices: { AVIATION: "m, kt, mm", METRIC: "km, km/h, mm", US: "mi, mph, in" } },
};

const NAMES = {
  table: ["dateOrder", "encoding", "sheet", "clock", "airport"],
  schedule: ["dateOrder", "encoding", "sheet", "clock", "airline", "airport", "season"],
  weather: ["dateOrder", "encoding", "sheet", "clock", "airport", "weatherUnits"],
} as const;

const UNSET = "As the file shows";

interface ReadOptionsProps {
  readonly of: keyof typeof NAMES;
  readonly value: ReadOptionsInput;
  /** Those of the last reading. An option that would settle one is shown and marked. */
  readonly problems: readonly ProblemFragment[] | undefined;
  onChange(value: ReadOptionsInput): void;
}

/** Settles what a file leaves ambiguous. */
export function ReadOptionsFields({ of, value, problems = [], onChange }: ReadOptionsProps): ReactNode {
  const asked = new Set(problems.map(({ option }) => option));
  const names = (Object.keys(OPTIONS) as Name[]).filter(
    (name) => asked.has(name) || NAMES[of].some((usual) => usual === name),
  );

  function field(name: Name): ReactNode {
    const { label, choices } = OPTIONS[name];
    const error = asked.has(name) && !value[name] && "The file leaves this open.";
    const report = ({ currentTarget }: { currentTarget: { value: string } }): void => {
      const next = currentTarget.value.trim();
      if (next !== (value[name] ?? "")) onChange({ ...value, [name]: next || undefined });
    };
    if (!choices) {
      // Each report may have the file read again, so typing reports only once it is done.
      return (
        <TextInput
          key={`${name} ${value[name]}`}
          label={label}
          error={error}
          placeholder={UNSET}
          defaultValue={value[name] ?? ""}
          onBlur={report}
          onKeyDown={(event) => event.key === "Enter" && report(event)}
        />
      );
    }
    const data = labelledOptions({ "": UNSET, ...choices });
    return (
      <NativeSelect key={name} label={label} error={error} data={data} value={value[name] ?? ""} onChange={report} />
    );
  }
  return (
    <>
      {/* The import page has them beside its errors. */}
      {of !== "schedule" && <QuickFixes problems={problems} onFix={(fix) => onChange({ ...value, ...fix })} />}
      <OptionalFields
        label="How to read the file"
        setCount={[...names, "roundTimes" as const].filter((name) => value[name]).length}
        hasError={names.some((name) => asked.has(name))}
      >
        <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
          {names.map(field)}
        </SimpleGrid>
        {(of === "schedule" || value.roundTimes !== undefined) && (
          <Checkbox
            mt="sm"
            label="Round times to the nearest 5 minutes"
            checked={value.roundTimes ?? false}
            onChange={({ currentTarget }) => onChange({ ...value, roundTimes: currentTarget.checked })}
          />
        )}
      </OptionalFields>
    </>
  );
}
