import { Badge, Button, Group } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Panel, useUrlState } from "#apps/web/ui/index.ts";
import { EVERY_DAY } from "#libs/domain/index.ts";
import { BandsPanel } from "./bands-panel.tsx";
import type { Heading } from "./declaration/column.ts";
import { airportOf, type Entry, replaced, statedBy } from "./declaration/entry.ts";
import { isFault, type Problem } from "./declaration/problems.ts";
import { HoursPanel } from "./grid/hours-panel.tsx";
import { DraftPreview } from "./preview/draft-preview.tsx";
import "./airport-limits.css";

interface AirportLimitsProps {
  readonly airport: string;
  /** Of all airports, as are the next two. */
  readonly entries: readonly Entry[];
  readonly published: readonly Entry[] | undefined;
  readonly problems: readonly Problem[];
  /** The airports whose limits are not the published ones. */
  readonly changed: ReadonlySet<string>;
  onTable(text: string): void;
  /** Left out for reading only. */
  onChange?(entries: readonly Entry[]): void;
}

function AirportButtons({ airport, problems, changed }: AirportLimitsProps): ReactNode {
  const { airportCodes } = usePeriod();
  const url = useUrlState();
  const faulty = new Set(problems.filter(isFault).map(({ entry }) => airportOf(entry)));
  if (airportCodes.length < 2) return null;
  return (
    <Group gap={6} role="group" aria-label="Airports">
      {airportCodes.map((code) => (
        <Button
          key={code}
          variant={code === airport ? "light" : "default"}
          aria-pressed={code === airport}
          rightSection={
            faulty.has(code) ? (
              <Badge color="red">Faulty</Badge>
            ) : (
              changed.has(code) && <Badge color="yellow">Changed</Badge>
            )
          }
          onClick={() => url.set({ airport: code })}
        >
          {code}
        </Button>
      ))}
    </Group>
  );
}

function OneAirport({ airport, entries: all, changed, onTable, onChange, ...props }: AirportLimitsProps): ReactNode {
  const period = usePeriod();
  const [focused, setFocused] = useState<Heading>();
  // Drawing takes longer than a keystroke.
  const [drawn] = useDebouncedValue(all, 200);
  const isHere = (entry: Entry): boolean => airportOf(entry) === airport;
  const [entries, published] = [all.filter(isHere), props.published?.filter(isHere)];
  if (entries.length === 0 && !onChange) {
    return (
      <Panel>
        <Empty title={`${airport} has no limit`}>Any number of movements is allowed there.</Empty>
      </Panel>
    );
  }
  const { firstDate, lastDate } = period;
  const shared = {
    airport,
    entries,
    problems: props.problems.filter(({ entry }) => isHere(entry)),
    usual: { firstDate, lastDate, days: EVERY_DAY, localTime: entries.map(statedBy).at(0)?.localTime },
    onChange: onChange && ((next: readonly Entry[]) => onChange(replaced(all, entries, next))),
  };
  return (
    <div className="airport-limits">
      <HoursPanel {...shared} published={published} onFocus={({ heading }) => setFocused(heading)} onTable={onTable} />
      <div>
        <BandsPanel {...shared} />
        <DraftPreview
          airport={airport}
          entries={drawn}
          published={props.published}
          isChanged={changed.has(airport)}
          isEditable={onChange !== undefined}
          focused={focused}
          onFocus={setFocused}
        />
      </div>
    </div>
  );
}

/** A declaration, one airport at a time. */
export function AirportLimits(props: AirportLimitsProps): ReactNode {
  return (
    <>
      <AirportButtons {...props} />
      <OneAirport key={props.airport} {...props} />
    </>
  );
}
