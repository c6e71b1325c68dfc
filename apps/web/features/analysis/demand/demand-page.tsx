"use client";
import { SegmentedControl } from "@mantine/core";
import { IconGauge } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { CapacityBreach } from "#apps/web/features/capacity/breach.tsx";
import { DayChart } from "#apps/web/features/capacity/day-chart.tsx";
import { familyKey, familyName, KIND_NAMES } from "#apps/web/features/capacity/window-family.ts";
import { windowInUrl, windowKey } from "#apps/web/features/capacity/window-load.tsx";
import { DateStepper, useChosenDate } from "#apps/web/features/periods/date-stepper.tsx";
import type { DemandChoicesQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { formatDay, labelledOptions } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  LinkButton,
  Loaded,
  Page,
  Panel,
  Split,
  Toolbar,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { formatTime, parseTime } from "#libs/domain/index.ts";
import { ConflictsTable } from "./conflicts-table.tsx";
import { HeatMap } from "./heat-map.tsx";
import { leastBy, linesOf, LOAD, LOAD_TOPICS, type Point, startOf } from "./load-curve.ts";
import { WindowFlights } from "./window-flights.tsx";

const CHOICES = graphql(`
  query DemandChoices($id: ID!) {
    period(id: $id) {
      capacity {
        id
      }
      scenarioSet {
        scenarios {
          name
        }
      }
      versions(first: 50) {
        nodes {
          number
          inForce
        }
      }
      conflicts(first: 1) {
        nodes {
          ...WindowLoadRow
        }
      }
    }
  }
`);

type Choices = NonNullable<DemandChoicesQuery["period"]>;

export function DemandPage(): ReactNode {
  const period = usePeriod();
  const query = useLiveQuery(CHOICES, { id: period.id });
  const noCapacity = (
    <Panel>
      <Empty
        icon={IconGauge}
        title="No capacity is published yet"
        action={period.viewerCanCoordinate && <LinkButton href={period.path("capacity")}>Declare capacity</LinkButton>}
      >
        Demand is shown against the airports’ limits, once the coordinator has published them.
      </Empty>
    </Panel>
  );
  return (
    <Page title="Demand against capacity">
      <CapacityBreach />
      <Loaded query={query} height={420}>
        {({ period: choices }) => (choices?.capacity ? <Demand choices={choices} /> : noCapacity)}
      </Loaded>
    </Page>
  );
}

function Demand({ choices }: { choices: Choices }): ReactNode {
  const period = usePeriod();
  const clock = useClock();
  const url = useUrlState();
  // What the address leaves open is taken from the worst window, which is the likeliest to be looked for.
  const worst = choices.conflicts.nodes.at(0);
  const airports = period.airportCodes;
  const scenarios = choices.scenarioSet?.scenarios.map(({ name }) => name) ?? [];
  const airport = url.oneOf("airport", airports) ?? worst?.airport ?? airports[0];
  const date = useChosenDate() ?? worst?.date ?? period.firstDate;
  const scenario = url.oneOf("scenario", scenarios);
  const version =
    url.get("version") === "none" ? undefined : (url.integer("version") ?? period.publishedVersion?.number);
  const basis = url.get("basis") === "allocated" ? version : undefined;

  const query = useLiveQuery(LOAD, { id: period.id, airport, date, version, scenario }, LOAD_TOPICS);
  const curves = query.data?.period?.load ?? [];
  const curve =
    curves.find((each) => familyKey(each) === (url.get("limit") ?? (worst && familyKey(worst)))) ?? curves.at(0);
  const points = curve?.points ?? [];
  const wanted = parseTime(url.get("start") ?? "");
  const loadOf = (point: Point): number => (basis ? (point.allocated ?? 0) : point.requested);
  const limitOf = (point: Point): number => point.scenarioLimit ?? point.limit;
  const point = leastBy(points, (each) =>
    wanted === null ? limitOf(each) - loadOf(each) : Math.abs(startOf(each) - wanted),
  );
  const window = curve &&
    point && { airport, date, kind: curve.kind, windowMinutes: curve.windowMinutes, start: point.start };

  const versions = new Map(choices.versions.nodes.map(({ number, inForce }) => [number, inForce]));
  if (version && !versions.has(version)) versions.set(version, version === period.publishedVersion?.number);
  const versionOptions = [...versions].map(([number, inForce]) => ({
    value: String(number),
    label: `Version ${number}${inForce ? " (in force)" : ""}`,
  }));
  const asWhat = basis ? `as allocated in version ${basis}` : "as requested";

  function show(place: Record<string, string>): void {
    url.set(place);
    globalThis.scrollTo({ top: 0, behavior: "smooth" });
  }
  return (
    <>
      <Toolbar
        end={
          version && (
            <SegmentedControl
              aria-label="Times for the heat map and the lists"
              size="xs"
              data={labelledOptions({ requested: "As requested", allocated: "As allocated" })}
              value={basis ? "allocated" : "requested"}
              onChange={(value) => url.set({ basis: value })}
            />
          )
        }
      >
        <ChoiceFilter name="airport" label="Airport" options={airports} value={airport} />
        <DateStepper date={date} onChange={(next) => url.set({ date: next })} />
        {curve && (
          <ChoiceFilter
            name="limit"
            label="Limit"
            options={curves.map((each) => ({ value: familyKey(each), label: familyName(each) }))}
            value={familyKey(curve)}
          />
        )}
        {scenarios.length > 0 && (
          <ChoiceFilter name="scenario" label="Scenario" all="No scenario" options={scenarios} />
        )}
        {versions.size > 0 && (
          <ChoiceFilter
            name="version"
            label="Version"
            options={[{ value: "none", label: "Present requests" }, ...versionOptions]}
            value={String(version ?? "none")}
          />
        )}
      </Toolbar>
      <Panel
        title={`${airport}, ${formatDay(date)}`}
        description={
          curve && `${familyName(curve)}, rolling. Click a window to list its flights, or step with the arrow keys.`
        }
      >
        <Loaded query={query} height={280}>
          {() =>
            curve && point ? (
              <DayChart
                label={`${familyName(curve)} at ${airport} against the limit`}
                airport={airport}
                date={date}
                lines={linesOf(curve, version, scenario)}
                spanMinutes={curve.windowMinutes}
                markedStart={startOf(point)}
                onPick={(minutes) =>
                  url.set({ start: leastBy(points, (each) => Math.abs(startOf(each) - minutes))?.start })
                }
                onStep={(direction) => url.set({ start: (points[points.indexOf(point) + direction] ?? point).start })}
              />
            ) : (
              <Empty title="No limit applies">
                {airport} has no declared window on this date. Choose another airport or date.
              </Empty>
            )
          }
        </Loaded>
      </Panel>
      <Split>
        {window && point && (
          <Panel
            flush
            title={`Flights from ${clock.read(window.start, airport, date).text} to ${clock.format(startOf(point) + window.windowMinutes, airport, date)}`}
            description={`${loadOf(point)} ${asWhat}, against a declared limit of ${point.limit}${limitOf(point) < point.limit ? `. ${scenario} would cut it to ${limitOf(point)}` : ""}`}
          >
            <WindowFlights window={window} basis={basis} version={version} />
          </Panel>
        )}
        <Panel
          flush
          title={scenario ? `Over what ${airport} could take in ${scenario}` : `Over the limit at ${airport}`}
          description={`Worst first, ${asWhat}${scenario ? ", against the scenario’s limits" : ""}`}
        >
          <ConflictsTable
            airport={airport}
            scenario={scenario}
            version={basis}
            activeKey={window && windowKey(window)}
            maxHeight={322}
            onOpen={(opened) => show(windowInUrl(opened))}
          />
        </Panel>
      </Split>
      <Panel
        title={`${airport} over the period`}
        description={`${curve ? KIND_NAMES[curve.kind] : "Load"} as a share of the ${scenario ? `limit in ${scenario}` : "limit"}, ${asWhat}. Click a cell to see its day.`}
      >
        {query.data && (
          <HeatMap
            airport={airport}
            kind={curve?.kind}
            version={basis}
            scenario={scenario}
            date={date}
            onPick={(picked, minutes) => show({ date: picked, start: formatTime(minutes) })}
          />
        )}
      </Panel>
    </>
  );
}
