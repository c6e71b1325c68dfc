import { SegmentedControl } from "@mantine/core";
import { IconGauge } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { familyKey } from "#apps/web/features/capacity/window-family.ts";
import { DateStepper, useChosenDate } from "#apps/web/features/periods/date-stepper.tsx";
import type { DemandChoicesQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { ChoiceFilter, Empty, LinkButton, Loaded, Loading, Panel, Toolbar, useUrlState } from "#apps/web/ui/index.ts";
import { LimitDay, peakOf } from "./limit-day.tsx";
import { AIRPORT_LIMITS, tabsOf } from "./limit-report.ts";
import { LOAD_TOPICS } from "./load-curve.ts";
import { QuotaUses } from "./quota-uses.tsx";
import { RunwayLoad } from "./runway-load.tsx";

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

interface LoadsProps {
  /** The version whose page this is on. Otherwise the reader chooses one. */
  readonly fixedVersion?: number;
}

/** An airport's load against its limits of every kind. The address says which. */
export function Loads(props: LoadsProps): ReactNode {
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
    <Loaded query={query} height={420}>
      {({ period: choices }) => (choices?.capacity ? <ChosenLoad choices={choices} {...props} /> : noCapacity)}
    </Loaded>
  );
}

function ChosenLoad({ choices, fixedVersion }: LoadsProps & { choices: Choices }): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  // What the address leaves open is taken from the worst window, which is the likeliest to be looked for.
  const worst = choices.conflicts.nodes.at(0);
  const airports = period.airportCodes;
  const airport = url.oneOf("airport", airports) ?? worst?.airport ?? airports[0];
  const chosenVersion =
    url.get("version") === "none" ? undefined : (url.integer("version") ?? period.publishedVersion?.number);
  const version = fixedVersion ?? chosenVersion;
  const isAllocated = url.get("basis") ? url.get("basis") === "allocated" : fixedVersion !== undefined;
  const shown = { airport, version, basis: isAllocated ? version : undefined };

  const query = useLiveQuery(AIRPORT_LIMITS, { id: period.id, airport, version }, LOAD_TOPICS);
  const report = query.data?.period?.limitReport ?? { curves: [], quotas: [] };
  const tabs = tabsOf(report);
  const key = url.get("limit") ?? "";
  const tab = tabs.find(({ keys }) => keys.includes(key)) ?? tabs[0];
  const curves = report.curves.filter((each) => tab.keys.includes(each.key));
  const curve = curves.find((each) => each.key === key);
  const date = useChosenDate() ?? (curve ? peakOf(shown, curve) : worst)?.date ?? period.firstDate;

  const versions = new Map(choices.versions.nodes.map(({ number, inForce }) => [number, inForce]));
  if (version && !versions.has(version)) versions.set(version, version === period.publishedVersion?.number);
  const versionOptions = [...versions].map(([number, inForce]) => ({
    value: String(number),
    label: `Version ${number}${inForce ? " (in force)" : ""}`,
  }));

  const toolbar = (filters?: ReactNode): ReactNode => (
    <Toolbar
      end={
        version &&
        tab.value !== "quotas" && (
          <SegmentedControl
            aria-label="Times for the heat map and the lists"
            size="xs"
            data={labelledOptions({ requested: "As requested", allocated: "As allocated" })}
            value={shown.basis ? "allocated" : "requested"}
            onChange={(value) => url.set({ basis: value })}
          />
        )
      }
    >
      <ChoiceFilter name="airport" label="Airport" options={airports} value={airport} />
      {tabs.length > 1 && (
        <SegmentedControl
          aria-label="Kind of limit"
          size="xs"
          data={tabs.map(({ value, label }) => ({ value, label }))}
          value={tab.value}
          onChange={(value) => url.set({ limit: tabs.find((each) => each.value === value)?.keys[0], start: null })}
        />
      )}
      {tab.value !== "quotas" && <DateStepper date={date} onChange={(next) => url.set({ date: next })} />}
      {filters}
      {!fixedVersion && versions.size > 0 && (
        <ChoiceFilter
          name="version"
          label="Version"
          options={[{ value: "none", label: "Present requests" }, ...versionOptions]}
          value={String(version ?? "none")}
        />
      )}
    </Toolbar>
  );
  // Until then it is not known of which kind the limit in the address is.
  if (key && query.loading && !query.data) return <Loading height={420} />;
  if (tab.value === "runway") {
    const scenarios = choices.scenarioSet?.scenarios.map(({ name }) => name) ?? [];
    return (
      <RunwayLoad
        shown={shown}
        date={date}
        family={key || (worst && familyKey(worst))}
        scenarios={scenarios}
        toolbar={toolbar}
      />
    );
  }
  return (
    <>
      {toolbar()}
      {curve ? (
        <LimitDay shown={shown} date={date} curve={curve} curves={curves} />
      ) : (
        <QuotaUses quotas={report.quotas} version={version} />
      )}
    </>
  );
}
