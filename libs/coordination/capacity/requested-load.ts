import { openView, readsLimit } from "#libs/coordination/analysis/index.ts";
import { accessTo, airportAmong, type Call } from "#libs/coordination/platform/index.ts";
import { countedUnder, problemOf } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import { EVERY_DAY, familyKey, type IsoDate, isRunway, MINUTES_PER_DAY, STEP_MINUTES } from "#libs/domain/index.ts";
import { asRequested, loadsUnder } from "#libs/evaluation/index.ts";
import { newestContent } from "./declarations.ts";
import { checkDeclared, type DeclaredForm, declaredOf } from "./form.ts";

/**
 * What the present requests put in a window of this limit at each step of a date. The limit need not be saved. Free
 * choice of filters could single a flight out, so others than the coordinator get only the runway and published limits.
 */
export async function requestedLoad(
  call: Call,
  period: Period,
  form: NonNullable<DeclaredForm["windows"]>[number],
  date: IsoDate,
): Promise<number[] | null> {
  const airport = airportAmong(period.airportCodes, form.airport);
  const { problem, revisions } = await openView(call, period, { airport, date });
  const declared = declaredOf({ windows: [{ ...form, airport, localTime: false }] }, period);
  checkDeclared(declared, period, new Map(), () => "limit");
  const allDay = { fromMinutes: 0, toMinutes: MINUTES_PER_DAY - STEP_MINUTES, stepMinutes: STEP_MINUTES };
  const row = { ...declared.windows[0], ...allDay, firstDate: date, lastDate: date, days: EVERY_DAY };
  const access = accessTo(call.actor, period);
  const isPublished = problem.capacities.some((each) => familyKey(each) === familyKey(row));
  if (isRunway(row) || (isPublished && !access.readsDrafts && readsLimit(access, [row]))) {
    return loadsUnder(problem, asRequested(problem), row, date);
  }
  if (!access.readsDrafts) return null;
  const { traitTables } = await newestContent(call.db.prisma, period);
  const here = revisions.filter(({ request }) => request.airport === airport);
  const counted = problemOf(problem, countedUnder({ capacities: [row], traitTables }, here));
  return loadsUnder(counted, asRequested(counted), row, date);
}
