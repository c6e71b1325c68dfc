import { NativeSelect } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { AllocationRules } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { addDays, type Season, seasonOf } from "#libs/domain/index.ts";
import { deadlineOf, PeriodFields, type PeriodValues } from "./period-fields.tsx";
import { RulesField } from "./rules.tsx";

const CREATE = graphql(`
  mutation PeriodCreate($input: CreatePeriodInput!, $idempotencyKey: String) {
    createPeriod(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on Period {
        id
      }
    }
  }
`);

function comingSeasons(): Season[] {
  const seasons = [seasonOf(new Date().toISOString().slice(0, 10))];
  while (seasons.length < 5) seasons.push(seasonOf(addDays(seasons.at(-1)!.lastDate, 1)));
  return seasons;
}

function seasonName({ code, firstDate }: Season): string {
  return `${code.startsWith("S") ? "Summer" : "Winter"} ${firstDate.slice(0, 4)}`;
}

interface NewPeriodProps {
  onCreated(period: { id: string }): void;
  onClose(): void;
}

export function NewPeriodDialog({ onCreated, onClose }: NewPeriodProps): ReactNode {
  const [seasons] = useState(comingSeasons);
  const { firstDate, lastDate } = seasons[1];
  const form = useForm<PeriodValues>({
    initialValues: {
      name: seasonName(seasons[1]),
      firstDate,
      lastDate,
      utcOffset: "+00:00",
      airports: [],
      submissionDeadline: "",
      autoConfirm: false,
    },
  });
  const [rules, setRules] = useState<AllocationRules>("GUIDELINES");
  const create = useAction(CREATE, { form, success: "The period is open for requests." });
  const season = seasons.find(
    (each) => each.firstDate === form.values.firstDate && each.lastDate === form.values.lastDate,
  );

  function chooseSeason(code: string): void {
    const next = seasons.find((each) => each.code === code);
    const named = next && seasons.map(seasonName).concat("").includes(form.values.name);
    form.setValues({
      firstDate: next?.firstDate ?? "",
      lastDate: next?.lastDate ?? "",
      ...(named && { name: seasonName(next) }),
    });
  }

  async function submit(): Promise<void> {
    const { firstDate, lastDate, ...values } = form.values;
    const dates = season ? { season: season.code } : { firstDate, lastDate };
    const period = await create.run({
      input: { ...values, ...dates, rules, submissionDeadline: deadlineOf(form.values) },
    });
    if (period) onCreated(period);
  }

  const seasonField = (
    <NativeSelect
      label="Season"
      data={[...seasons.map(({ code }) => code), { value: "", label: "Other dates" }]}
      value={season?.code ?? ""}
      onChange={({ currentTarget }) => chooseSeason(currentTarget.value)}
    />
  );
  return (
    <ConfirmDialog
      title="New period"
      confirm="Create period"
      size="lg"
      action={create}
      onConfirm={submit}
      onClose={onClose}
    >
      <PeriodFields form={form} season={seasonField} />
      <RulesField value={rules} onChange={setRules} />
    </ConfirmDialog>
  );
}
