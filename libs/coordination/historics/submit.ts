import {
  announce,
  type Call,
  canSubmit,
  type ChangeOptions,
  changePeriod,
  forbidden,
  invalid,
  normalCode,
  type PeriodChange,
  requestsFor,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { changeRequests, KEPT_STATUSES, type RequestsOutcome } from "#libs/coordination/requests/index.ts";
import { foldHistorics } from "./fold.ts";
import { findHistorics } from "./queries.ts";

/** The airlines for which the caller answers or submits. A coordinator names one, unless it names the rows. */
export function ownDesignators(
  { period, access }: PeriodChange,
  airline: string | null | undefined,
  namesRows = false,
): readonly string[] {
  if (!canSubmit(access) || (airline && !requestsFor(access, normalCode(airline))))
    throw forbidden("You may not act for this airline.");
  requireOpen(period);
  if (!period.historicsSentAt) throw wrongState("The coordinator has not sent the historics list yet.");
  if (!airline && !namesRows && access.actingDesignators.length === 0) throw invalid("airline", "Name the airline.");
  return airline ? [normalCode(airline)] : access.actingDesignators;
}

/** Asks, unchanged, for each of an airline's historics that no request takes up yet. */
export function submitHistorics(
  call: Call,
  input: { readonly periodId: string; readonly airline?: string | null },
  options: Pick<ChangeOptions, "dryRun" | "idempotencyKey">,
): Promise<RequestsOutcome> {
  const { periodId } = input;
  const dryRun = options.dryRun ?? false;
  return changePeriod(
    call,
    { ...options, action: "submitHistorics", periodId, input, sharedUntilPublished: true },
    async (change) => {
      const airlines = ownDesignators(change, input.airline);
      const open = await findHistorics(change.tx, change, { airlines, statuses: KEPT_STATUSES, requested: false });
      // A provisional weekday is asked for with the rest of its week.
      const historics = open.map((row) => ({ ...row, status: "historic" as const }));
      const { requests, links } = foldHistorics(historics);
      const locate = (): object => ({});
      const { revised, warnings } = await changeRequests(change, {
        add: requests.map(({ id, status: _status, ...values }) => ({
          key: id,
          values: { ...values, priorityClass: "historic" },
          locate,
        })),
        link: links.map(({ fromId, toId, ...values }) => ({ ...values, from: fromId, to: toId, locate })),
      });
      await announce(change.tx, periodId, "historics", airlines);
      return {
        dryRun,
        count: revised.length,
        requestIds: dryRun ? [] : revised.map(({ after }) => after.id),
        warnings,
      };
    },
  );
}
