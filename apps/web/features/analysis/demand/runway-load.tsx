import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { DayChart } from "#apps/web/features/capacity/day-chart.tsx";
import { familyKey, familyName, KIND_NAMES } from "#apps/web/features/capacity/window-family.ts";
import { windowInUrl, windowKey } from "#apps/web/features/capacity/window-load.tsx";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { formatDay } from "#apps/web/ui/format.ts";
import { ChoiceFilter, Empty, Loaded, Panel, Split, useUrlState } from "#apps/web/ui/index.ts";
import { formatTime, parseTime } from "#libs/domain/index.ts";
import { ConflictsTable } from "./conflicts-table.tsx";
import { HeatMap } from "./heat-map.tsx";
import { basisInWords, type Shown } from "./limit-report.ts";
import { leastBy, linesOf, LOAD, LOAD_TOPICS, type Point, startOf } from "./load-curve.ts";
import { WindowFlights } from "./window-flights.tsx";

interface RunwayLoadProps {
  readonly shown: Shown;
  readonly date: string;
  /** The `familyKey` of the limit to draw. */
  readonly family: string | undefined;
  readonly scenarios: readonly string[];
  /** The page's filters, with the runway's own among them. */
  toolbar(filters: ReactNode): ReactNode;
}

export function RunwayLoad({ shown, date, family, scenarios, toolbar }: RunwayLoadProps): ReactNode {
  const period = usePeriod();
  const clock = useClock();
  const url = useUrlState();
  const { airport, version, basis } = shown;
  const scenario = url.oneOf("scenario", scenarios);
  const query = useLiveQuery(LOAD, { id: period.id, airport, date, version, scenario }, LOAD_TOPICS);
  const curves = query.data?.period?.load ?? [];
  const curve = curves.find((each) => familyKey(each) === family) ?? curves.at(0);
  const points: readonly Point[] = curve?.points ?? [];
  const wanted = parseTime(url.get("start") ?? "");
  const loadOf = (point: Point): number => (basis ? (point.allocated ?? 0) : point.requested);
  const limitOf = (point: Point): number => point.scenarioLimit ?? point.limit;
  const point = leastBy(points, (each) =>
    wanted === null ? limitOf(each) - loadOf(each) : Math.abs(startOf(each) - wanted),
  );
  const window = curve &&
    point && { airport, date, kind: curve.kind, windowMinutes: curve.windowMinutes, start: point.start };

  const asWhat = basisInWords(shown);

  function show(place: Record<string, string>): void {
    url.set(place);
    globalThis.scrollTo({ top: 0, behavior: "smooth" });
  }
  return (
    <>
      {toolbar(
        <>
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
        </>,
      )}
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
