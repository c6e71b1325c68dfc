import {
  Alert,
  Button,
  Group,
  NativeSelect,
  NumberInput,
  SegmentedControl,
  Slider,
  Stack,
  Switch,
  Text,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPlayerPlayFilled } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { RULES } from "#apps/web/features/periods/rules.tsx";
import type { RunInputsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { RefusalAlert, TextLink, useUrlState } from "#apps/web/ui/index.ts";
import { counted, DEFAULT_MOVE_COST, DEFAULT_WEIGHTS, STEP_MINUTES } from "#libs/domain/index.ts";
import { optionsAfter, optionsOf, SolveOptions, type SolveValues } from "./solve-options.tsx";
import { parseTaus, tauInWords } from "./tau.ts";

const SOLVE = graphql(`
  mutation RunSolve($input: SolveInput!, $idempotencyKey: String) {
    solve(input: $input, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

const SWEEP = graphql(`
  mutation RunSweep($input: SweepInput!, $idempotencyKey: String) {
    sweep(input: $input, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

const SLIDER_MARKS = [0, 5, 10, 15, 20, 25, 30].map((value) => ({ value, label: String(value) }));

export function SolveForm({ inputs }: { inputs: NonNullable<RunInputsQuery["period"]> }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const url = useUrlState();
  const sweeping = url.get("kind") === "sweep";
  const versions = inputs.versions.nodes;
  const base = versions.find(({ id }) => id === url.get("base"));
  const form = useForm<SolveValues>({
    initialValues: {
      ...optionsAfter(base ?? inputs.publishedVersion),
      rules: "",
      baseVersionId: base?.id ?? "",
      tau: url.integer("tau") ?? (base ?? inputs.publishedVersion)?.weights.tau ?? DEFAULT_WEIGHTS.tau,
      taus: "0, 1, 2, 3, 5, 7, 10, 15, 20, 30",
      replan: inputs.publishedVersion !== null && !url.get("tau"),
      moveCost: DEFAULT_MOVE_COST,
    },
  });
  const binding = { form, fieldOf: (path: string) => path.replace(/^options\./, "") };
  const solve = useAction(SOLVE, binding);
  const sweep = useAction(SWEEP, binding);
  const action = sweeping ? sweep : solve;
  const start = versions.find(({ id }) => id === form.values.baseVersionId) ?? inputs.publishedVersion;
  const replan = start !== null && form.values.replan;
  const rules = form.values.rules || inputs.rules;
  const tau = Number(form.values.tau);
  const taus = parseTaus(form.values.taus);

  async function submit(): Promise<void> {
    if (sweeping && !taus)
      return form.setFieldError("taus", "Give numbers with commas between, or a range such as 0..30.");
    const shared = { periodId: period.id, options: optionsOf({ ...form.values, replan }) };
    const run = await (sweeping && taus
      ? sweep.run({ input: { ...shared, taus } })
      : solve.run({ input: { ...shared, tau } }));
    if (run) router.push(period.path(`runs/${run.id}`));
  }

  const number = { required: true, allowNegative: false };
  return (
    <form onSubmit={form.onSubmit(submit)}>
      <Stack gap="md">
        <SegmentedControl
          aria-label="What to compute"
          data={labelledOptions({ solve: "One allocation", sweep: "Sweep the trade-off" })}
          value={sweeping ? "sweep" : "solve"}
          onChange={(kind) => url.set({ kind })}
        />
        <NativeSelect
          label="Rules"
          description={RULES[rules].description}
          data={Object.entries(RULES).map(([value, { name }]) =>
            value === inputs.rules
              ? { value: "", label: `${name} (this period’s rules)` }
              : { value, label: `${name}, for this run only` },
          )}
          {...form.getInputProps("rules")}
        />
        <Text c="dimmed">
          A conflict is one movement over a window’s limit. Tau is what you would pay to avoid one in the worst
          scenario: a higher tau gives a schedule that stands up better to weather, and{" "}
          {rules === "GUIDELINES"
            ? "moves more flights. It rejects none, and moves no historic."
            : "moves or rejects more flights."}
        </Text>
        {sweeping ? (
          <TextInput
            label="Values of tau"
            description={`${taus ? `${counted(taus.length, "allocation")}, drawn as a curve from which you pick.` : ""} A range such as 0..30 counts in ones.`}
            {...form.getInputProps("taus")}
          />
        ) : (
          <div>
            <Group align="flex-start" gap="lg" wrap="nowrap">
              <NumberInput {...number} label="Tau" w={84} {...form.getInputProps("tau")} />
              <Slider
                flex={1}
                mt={30}
                mb="lg"
                mr={6}
                size="sm"
                max={30}
                label={null}
                marks={SLIDER_MARKS}
                thumbLabel="Protection against weather"
                value={tau}
                onChange={(value) => form.setFieldValue("tau", value)}
              />
            </Group>
            <Text fw={500} mt="xs" aria-live="polite">
              {tauInWords(tau)}
            </Text>
          </div>
        )}
        {start && (
          <Group align="flex-start" justify="space-between" wrap="nowrap">
            <Switch
              label={`Replan: keep the slots of version ${start.number} where possible`}
              description={
                form.values.replan
                  ? `Changing one counts as a move of ${Number(form.values.moveCost) * STEP_MINUTES} more minutes. Accepted slots stay.`
                  : "Accepted and pinned slots stay. Others move at no extra price, but are taken away only where capacity was cut."
              }
              {...form.getInputProps("replan", { type: "checkbox" })}
            />
            {form.values.replan && (
              <NumberInput
                {...number}
                label="Price of a change"
                w={120}
                flex="none"
                {...form.getInputProps("moveCost")}
              />
            )}
          </Group>
        )}
        <SolveOptions
          form={form}
          versions={versions}
          rules={rules}
          periodGrowthMinutes={inputs.maxGroundTimeGrowthMinutes}
        />
        {!inputs.scenarioSet && (
          <Alert color="yellow">
            No <TextLink href={period.path("scenarios")}>scenarios</TextLink> are published, so tau has no effect.
          </Alert>
        )}
        {(inputs.capacityDraft ?? inputs.scenarioDraft) && (
          <Alert color="yellow">
            The{" "}
            <TextLink href={period.path(inputs.capacityDraft ? "capacity" : "scenarios")}>
              {inputs.capacityDraft ? "capacity" : "scenario"} draft
            </TextLink>{" "}
            is not published, so it does not count.
          </Alert>
        )}
        <RefusalAlert refusal={action.refusal} />
        <Group justify="space-between" gap="xs">
          <Text size="xs" c="dimmed">
            {counted(inputs.requests.totalCount, "request")}, capacity No. {inputs.capacity?.number}
            {inputs.scenarioSet && `, scenarios No. ${inputs.scenarioSet.number}`}
          </Text>
          <Button type="submit" leftSection={<IconPlayerPlayFilled size={13} />} loading={action.pending}>
            {sweeping ? "Start the sweep" : replan ? "Replan" : "Solve"}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
