import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type {
  BreachTotalsFragment,
  CapacityBreachQuery,
  DeclaredCapacityInput,
  TraitTablesInput,
} from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange } from "#apps/web/ui/format.ts";
import { LinkButton, Loaded, RefusalAlert } from "#apps/web/ui/index.ts";
import { DEFAULT_MOVE_COST } from "#libs/domain/index.ts";
import { familyName } from "./window-family.ts";
import { limitPage } from "./window-load.tsx";

graphql(`
  fragment BreachTotals on CapacityBreach {
    summary
    worstWindow {
      ...LinkedWindow
      quota {
        firstDate
        lastDate
      }
      load
      limit
      title
      measure {
        unit
      }
    }
  }
`);

const BREACH = graphql(`
  query CapacityBreach($id: ID!, $coordinates: Boolean!) {
    period(id: $id) {
      capacityBreach {
        ...BreachTotals
      }
      capacity {
        number
      }
      publishedVersion {
        number
        weights {
          tau
          rejectionCost
          durationCost
        }
        rules {
          priorityOrder
          maxShiftMinutes
          fairnessFactor
        }
      }
      runs(statuses: [QUEUED, RUNNING], first: 1) @include(if: $coordinates) {
        nodes {
          id
        }
      }
      versions(first: 1) @include(if: $coordinates) {
        nodes {
          number
          capacity {
            number
          }
        }
      }
    }
  }
`);

const PREVIEW = graphql(`
  query CapacityBreachPreview($id: ID!, $declared: DeclaredCapacityInput!, $traitTables: TraitTablesInput!) {
    period(id: $id) {
      capacityBreach(declared: $declared, traitTables: $traitTables) {
        ...BreachTotals
      }
    }
  }
`);

const REPLAN = graphql(`
  mutation ReplanAfterBreach($input: SolveInput!, $idempotencyKey: String) {
    solve(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on Run {
        id
      }
    }
  }
`);

interface BreachAlertProps {
  readonly title: string;
  readonly breach: BreachTotalsFragment;
  readonly children: ReactNode;
}

function BreachAlert({ title, breach: { summary, worstWindow }, children }: BreachAlertProps): ReactNode {
  const { airport, date, start, load, limit, measure, quota } = worstWindow;
  const name = measure.isRunway ? `${familyName(worstWindow).toLowerCase()} at ${airport}` : worstWindow.title;
  const when = useClock().formatDated(start, airport, date);
  return (
    <Alert color="red" icon={<IconAlertTriangle size={18} />} title={title}>
      <Stack gap="xs">
        <Text>
          {summary} The worst has {measure.isRunway ? load : `${load} ${measure.unit}`} against a limit of {limit}:{" "}
          {name}, {quota ? formatDateRange(quota) : `from ${when}`}.
        </Text>
        {children}
      </Stack>
    </Alert>
  );
}

/** Shows only while the version in force is over the latest declaration, and leads the coordinator to a replan. */
export function CapacityBreach(): ReactNode {
  const { id, path, editable, publishedVersion } = usePeriod();
  const query = useLiveQuery(BREACH, publishedVersion && { id, coordinates: editable }, [
    "CAPACITY",
    "PUBLICATION",
    "RUNS",
    "VERSIONS",
  ]);
  const state = query.data?.period;
  if (!state?.capacityBreach || !state.publishedVersion) return null;
  const view = { version: String(state.publishedVersion.number), basis: "allocated" };
  return (
    <BreachAlert
      title={`The slots in force do not fit capacity No. ${state.capacity?.number}`}
      breach={state.capacityBreach}
    >
      {!editable && <Text>Every slot stands until the coordinator publishes another version.</Text>}
      <Group gap="xs">
        {editable && <Replan state={state} />}
        <LinkButton variant="default" href={path(limitPage(state.capacityBreach.worstWindow, view))}>
          See the worst window
        </LinkButton>
      </Group>
    </BreachAlert>
  );
}

/** Starts a replan at the prices of the version in force, or leads to the one that is under way or done. */
function Replan({ state }: { state: NonNullable<CapacityBreachQuery["period"]> }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const solve = useAction(REPLAN);
  const [run, newest, inForce] = [state.runs?.nodes.at(0), state.versions?.nodes.at(0), state.publishedVersion];
  if (!inForce) return null;
  if (run) return <LinkButton href={period.path(`runs/${run.id}`)}>Watch the solver</LinkButton>;
  if (newest && newest.number > inForce.number && newest.capacity.number === state.capacity?.number) {
    return <LinkButton href={period.path(`versions/${newest.number}`)}>Review version {newest.number}</LinkButton>;
  }
  const { tau, rejectionCost, durationCost } = inForce.weights;
  const { priorityOrder, maxShiftMinutes, fairnessFactor } = inForce.rules ?? {};
  const options = {
    rejectionCost,
    durationCost,
    priorityOrder,
    maxShiftMinutes,
    fairnessFactor,
    moveCost: DEFAULT_MOVE_COST,
  };

  async function start(): Promise<void> {
    const started = await solve.run({ input: { periodId: period.id, tau, options } });
    if (started) router.push(period.path(`runs/${started.id}`));
  }
  return (
    <>
      {solve.refusal && (
        <Stack w="100%">
          <RefusalAlert refusal={solve.refusal} />
        </Stack>
      )}
      <Button loading={solve.pending} onClick={() => void start()}>
        Replan now
      </Button>
    </>
  );
}

/** What publishing a draft's limits would do to the slots in force. */
export function BreachPreview(draft: { declared: DeclaredCapacityInput; traitTables: TraitTablesInput }): ReactNode {
  const { id, publishedVersion } = usePeriod();
  const query = useLiveQuery(PREVIEW, publishedVersion && { id, ...draft }, ["PUBLICATION"]);
  if (!publishedVersion) return null;
  return (
    <Loaded query={query} height={40}>
      {({ period }) =>
        period?.capacityBreach ? (
          <BreachAlert title="The slots in force do not fit these limits" breach={period.capacityBreach}>
            <Text>You can publish them, and then replan.</Text>
          </BreachAlert>
        ) : (
          <Text>The slots in force fit these limits.</Text>
        )
      }
    </Loaded>
  );
}
