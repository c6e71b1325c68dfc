"use client";
import { Button, Menu } from "@mantine/core";
import { IconChevronDown, IconCloudStorm, IconDice5, IconFileUpload, IconPencil } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { fromApi } from "#apps/web/features/capacity/declaration/api.ts";
import { DraftPage } from "#apps/web/features/drafts/draft-page.tsx";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Panel, useUrlState } from "#apps/web/ui/index.ts";
import { ScenarioEditor } from "./scenario-editor.tsx";
import { errorCount, mergeScenarios, type Scenario, scenarioDifferences } from "./scenario.ts";
import { ImportDialog, SimulateDialog, WeatherDialog } from "./sources.tsx";
import { useScenarioDraft } from "./use-scenario-draft.ts";

const SOURCES = [
  { label: "Simulate", icon: IconDice5, Dialog: SimulateDialog },
  { label: "From weather history", icon: IconCloudStorm, Dialog: WeatherDialog },
  { label: "Import a table", icon: IconFileUpload, Dialog: ImportDialog },
];

export function ScenariosPage(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const { periodLabel } = useClock();
  const draft = useScenarioDraft();
  const { published, edits, shown, editable } = draft;
  const capacity = draft.query.data?.period?.capacity;
  const limits = useMemo(() => (capacity ? fromApi(capacity.declared) : []), [capacity]);
  const [source, setSource] = useState<(typeof SOURCES)[number] | null>(null);

  function add(added: readonly Scenario[], replace: boolean): void {
    const kept = replace ? [] : edits.content;
    edits.change(mergeScenarios(kept, added));
    url.set({ scenario: kept.length + 1, airport: null });
  }

  const choices = [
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
        {choices.map(({ label, icon: Icon, start }) => (
          <Menu.Item key={label} leftSection={<Icon size={15} />} onClick={start}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  const starters = choices.map(({ label, icon: Icon, start }) => (
    <Button key={label} variant="default" leftSection={<Icon size={15} />} onClick={start}>
      {label}
    </Button>
  ));
  return (
    <DraftPage
      draft={draft}
      description="Ways in which weather may cut capacity. A solve guards against whichever is worst for its allocation."
      consequence="Every later solve guards against these. Slots that are already published stay as they are."
      differences={scenarioDifferences(published ?? [], edits.content, period, periodLabel)}
      errorCount={edits.content.reduce((sum, scenario) => sum + errorCount(scenario, edits.content, period), 0)}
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
