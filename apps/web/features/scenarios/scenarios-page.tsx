"use client";
import { Button, Menu } from "@mantine/core";
import { IconChevronDown, IconCloudStorm, IconDice5, IconFileUpload, IconPencil } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { useAction, useLive } from "#apps/web/client/index.ts";
import { inputOf, rowOf } from "#apps/web/features/capacity/rows/limit-row.ts";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import { useEdits } from "#apps/web/features/drafts/use-edits.ts";
import type { ScenarioStateQuery } from "#apps/web/generated/graphql.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import { DISCARD, PUBLISH, SAVE, SCENARIOS } from "./operations.ts";
import { ScenarioEditor } from "./scenario-editor.tsx";
import { faultCount, joined, type Scenario, scenarioDifferences, scenarioOf } from "./scenario.ts";
import { ImportDialog, SimulateDialog, WeatherDialog } from "./sources.tsx";

const SOURCES = [
  { label: "Simulate", icon: IconDice5, Dialog: SimulateDialog },
  { label: "From weather history", icon: IconCloudStorm, Dialog: WeatherDialog },
  { label: "Import a table", icon: IconFileUpload, Dialog: ImportDialog },
];

export function ScenariosPage(): ReactNode {
  const earlierId = useUrlState().get("published") ?? "";
  const query = useLive(
    SCENARIOS,
    { id: usePeriod().id, earlierId, withEarlier: earlierId !== "" },
    { topics: ["SCENARIOS", "CAPACITY"] },
  );
  return (
    <Loaded query={query} height={420}>
      {({ period, earlier }) => period && <Scenarios state={period} earlier={earlier} />}
    </Loaded>
  );
}

interface ScenariosProps {
  readonly state: NonNullable<ScenarioStateQuery["period"]>;
  readonly earlier: ScenarioStateQuery["earlier"];
}

function Scenarios({ state, earlier: node }: ScenariosProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const { periodLabel } = useClock();
  const { capacity, scenarioSet, scenarioDraft: draft } = state;
  const limits = useMemo(() => capacity?.limits.map(rowOf) ?? [], [capacity]);
  const published = useMemo(() => scenarioSet?.scenarios.map(scenarioOf), [scenarioSet]);
  const saved = useMemo(() => draft?.scenarios.map(scenarioOf) ?? published ?? [], [draft, published]);
  const earlier = useMemo(
    () =>
      node?.__typename === "ScenarioSet" && node.id !== scenarioSet?.id
        ? { ...node, content: node.scenarios.map(scenarioOf) }
        : undefined,
    [node, scenarioSet],
  );
  const edits = useEdits<readonly Scenario[]>(`scenarios ${period.id}`, saved, draft?.revision);
  const [source, setSource] = useState<(typeof SOURCES)[number] | null>(null);
  const save = useAction(SAVE);
  const publish = useAction(PUBLISH, { success: ({ number }) => `Scenarios No. ${number} are published.` });
  const discard = useAction(DISCARD);
  const editable = period.viewerCanCoordinate && period.phase !== "CLOSED" && !earlier;
  const shown = earlier?.content ?? edits.content;
  const periodId = period.id;

  async function saveDraft(note: string | undefined): Promise<number | undefined> {
    const scenarios = edits.content.map(({ name, rows }) => ({ name: name.trim(), reductions: rows.map(inputOf) }));
    const result = await save.run({ input: { periodId, expectedRevision: edits.revision, scenarios, note } });
    if (result) edits.markSaved(result.revision);
    return result?.revision;
  }

  function add(added: readonly Scenario[], replace: boolean): void {
    const kept = replace ? [] : edits.content;
    edits.change(joined(kept, added));
    url.set({ scenario: kept.length + 1, airport: null });
  }

  const ways = [
    ...SOURCES.map((each) => ({ ...each, start: () => setSource(each) })),
    { label: "Type one", icon: IconPencil, start: () => add([{ name: "New scenario", rows: [] }], false) },
  ];
  const tools = (
    <Menu>
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} />}>
          Add scenarios
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {ways.map(({ label, icon: Icon, start }) => (
          <Menu.Item key={label} leftSection={<Icon size={15} />} onClick={start}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  const starters = ways.map(({ label, icon: Icon, start }) => (
    <Button key={label} variant="default" leftSection={<Icon size={15} />} onClick={start}>
      {label}
    </Button>
  ));
  return (
    <DraftPage
      title="Scenarios"
      description="Ways in which weather may cut capacity. A solve guards against whichever is worst for its allocation."
      consequence="Every later solve guards against these. Slots that are already published stay as they are."
      draft={draft}
      history={state.scenarioHistory.nodes}
      earlier={earlier}
      edits={edits}
      differences={scenarioDifferences(published ?? [], edits.content, period, periodLabel)}
      faultCount={edits.content.reduce((sum, scenario) => sum + faultCount(scenario, edits.content, period), 0)}
      outcomes={{ save, publish, discard }}
      save={saveDraft}
      publish={(expectedRevision) => publish.run({ periodId, expectedRevision })}
      discard={(expectedRevision) => discard.run({ periodId, expectedRevision })}
      tools={tools}
    >
      {shown.length > 0 ? (
        <ScenarioEditor
          scenarios={shown}
          published={published}
          limits={limits}
          onChange={editable ? edits.change : undefined}
        />
      ) : (
        <Panel>
          <Empty icon={IconCloudStorm} title="No scenarios" action={editable && starters}>
            {editable
              ? "Without any, a solve takes no account of weather."
              : `They show here if ${period.coordinator.name} publishes any.`}
          </Empty>
        </Panel>
      )}
      {source && <source.Dialog hasContent={edits.content.length > 0} onAccept={add} onClose={() => setSource(null)} />}
    </DraftPage>
  );
}
