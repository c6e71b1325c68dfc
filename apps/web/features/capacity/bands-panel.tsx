import { Button, Group, Text } from "@mantine/core";
import { IconCopy, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { IconButton, Panel } from "#apps/web/ui/index.ts";
import { isQuota } from "#libs/domain/index.ts";
import { type Band, type Entry, isBand, replaced, type Validity } from "./declaration/entry.ts";
import type { Problem } from "./declaration/problems.ts";
import { bandRule, bandTitle, bandWhen, isCurfew } from "./declaration/wording.ts";
import { BandDialog } from "./form/band-dialog.tsx";

interface BandsPanelProps {
  readonly airport: string;
  /** Those of the airport. */
  readonly entries: readonly Entry[];
  readonly problems: readonly Problem[];
  /** That of a new one. */
  readonly usual: Validity;
  /** Left out for reading only. */
  onChange?(entries: readonly Entry[]): void;
}

interface Opened {
  readonly noun: "curfew" | "quota";
  readonly stated: Partial<Band>;
  /** What it replaces, if it is not new. */
  readonly old?: Band;
}

export function BandsPanel({ airport, entries, problems, usual, onChange }: BandsPanelProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const [opened, setOpened] = useState<Opened>();
  const bands = entries.filter(isBand);
  if (!onChange && bands.length === 0) return null;
  const open = (stated: Band, old?: Band): void =>
    setOpened({ noun: isCurfew(stated) ? "curfew" : "quota", stated, old });
  const addButton = (noun: Opened["noun"], stated: Partial<Band>): ReactNode => (
    <Button
      variant="default"
      leftSection={<IconPlus size={15} />}
      onClick={() => setOpened({ noun, stated: { airport, kind: "total", ...usual, ...stated } })}
    >
      Add a {noun}
    </Button>
  );

  function renderBand(band: Band, index: number): ReactNode {
    const title = bandTitle(band);
    const isShared =
      isQuota(band) && bands.some((other) => other !== band && isQuota(other) && other.name === band.name);
    return (
      <li key={index}>
        <Group gap="xs" wrap="nowrap" px="md" py={6}>
          <div>
            <strong>{title}:</strong> {bandRule(band)}
            <Text size="xs" c="dimmed">
              {bandWhen(band, period, periodLabel)}
              {isShared && ". Rows of this name share one limit"}
            </Text>
          </div>
          {onChange && (
            <Group gap={0} wrap="nowrap" ml="auto">
              <IconButton
                subtle
                icon={IconPencil}
                title="Change"
                label={`Change ${title}`}
                onClick={() => open(band, band)}
              />
              <IconButton subtle icon={IconCopy} title="Copy" label={`Copy ${title}`} onClick={() => open(band)} />
              <IconButton
                subtle
                icon={IconTrash}
                title="Remove"
                label={`Remove ${title}`}
                onClick={() => onChange(replaced(entries, [band], []))}
              />
            </Group>
          )}
        </Group>
        <div className="limit-messages" role="status">
          {problems
            .filter(({ entry }) => entry === band)
            .map(({ severity, message }, place) => (
              <p key={place} data-problem={severity}>
                {message}
              </p>
            ))}
        </div>
      </li>
    );
  }

  return (
    <Panel
      flush
      title="Curfews and quotas"
      description={bands.length === 0 && "Closed hours, and totals for a night, a week or the period."}
      actions={
        onChange && (
          <>
            {addButton("curfew", { limit: 0 })}
            {addButton("quota", { per: "period" })}
          </>
        )
      }
    >
      {bands.length > 0 && (
        <ul className="band-list" aria-label={`Curfews and quotas at ${airport}`}>
          {bands.map(renderBand)}
        </ul>
      )}
      {opened && (
        <BandDialog
          noun={opened.noun}
          stated={opened.stated}
          isNew={!opened.old}
          onDone={(band) => onChange?.(replaced(entries, opened.old ? [opened.old] : [], [band]))}
          onClose={() => setOpened(undefined)}
        />
      )}
    </Panel>
  );
}
