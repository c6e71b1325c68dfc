import { type Call, loadActor, Refusal, type Services } from "#libs/coordination/platform/index.ts";
import { submitRequests } from "#libs/coordination/requests/index.ts";
import { answerOffers } from "#libs/coordination/offers/index.ts";
import { publishVersion } from "#libs/coordination/publication/index.ts";
import { solveAtOnce } from "#libs/coordination/runs/index.ts";
import type { Period } from "#libs/db/index.ts";
import { EVERY_DAY, MINUTES_PER_DAY, modulo } from "#libs/domain/index.ts";
import { loadPastSeason } from "./past-season.ts";
import { airlineEmail, COORDINATOR_EMAIL, DEMO_AIRLINES, seedDemo } from "./seed.ts";

// Loose enough for a first start to take seconds.
const GAP = 0.02;
const ANSWERED_OFFERS = 6;

async function actingAs(services: Services, email: string): Promise<Call> {
  const { id } = await services.db.prisma.user.findUniqueOrThrow({ where: { email } });
  return { ...services, actor: await loadActor(services.db.prisma, id) };
}

/** One airline has begun to answer, so that the coordinator's inbox has something in it. */
async function startAnswering(services: Services, period: Period): Promise<void> {
  const airline = DEMO_AIRLINES[1];
  const call = await actingAs(services, airlineEmail(airline));
  const offers = await call.db.prisma.offer.findMany({
    where: { periodId: period.id, status: "open", request: { airline, kind: "departure" } },
    orderBy: { request: { position: "asc" } },
    take: ANSWERED_OFFERS,
  });
  for (const [index, { id, revision, timeMinutes, shiftMinutes }] of offers.entries()) {
    const counterTimeMinutes = modulo(timeMinutes - shiftMinutes, MINUTES_PER_DAY);
    const answer =
      index % 3 === 0
        ? ({
            answer: "counter",
            counterTimeMinutes,
            comment: "This flight feeds a connection. Can it keep its time?",
          } as const)
        : ({ answer: "accept" } as const);
    // An earlier answer may have settled this offer too, through a link.
    await answerOffers(call, { answers: [{ id, expectedRevision: revision, ...answer }] }).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
  }
  const dates = { firstDate: period.firstDate, lastDate: period.lastDate, days: EVERY_DAY };
  const atPeak = { airline, flight: "9901", airport: period.airportCodes[0], otherAirport: "NNG", time: 8 * 60, dates };
  await submitRequests(call, period.id, { movements: [{ ...atPeak, kind: "departure" }] });
}

/**
 * Fills an empty database with a simulated period, solved and published, and a past season. It takes up a load that was cut off, and
 * adds nothing to a database in real use, where a one-click account would reach real airlines' requests.
 */
export async function loadDemo(services: Services): Promise<void> {
  const { prisma } = services.db;
  if ((await prisma.organisation.count()) === 0) await prisma.$transaction(seedDemo);
  const period = await prisma.period.findFirst({
    where: { season: null, coordinator: { members: { some: { user: { email: COORDINATOR_EMAIL, isDemo: true } } } } },
    orderBy: { createdAt: "asc" },
  });
  if (!period) return services.log.warn("The demo is left out, since this database is in use.");
  if (period.publishedVersionId) return;
  await prisma.$executeRaw`ANALYZE`;
  const coordinator = await actingAs(services, COORDINATOR_EMAIL);
  const airlines = await Promise.all(DEMO_AIRLINES.map((airline) => actingAs(services, airlineEmail(airline))));
  if ((await prisma.period.count()) === 1) await loadPastSeason(coordinator, airlines, period);
  await solveAtOnce(coordinator, { periodId: period.id, tau: 0, options: { gap: GAP } });
  const id = await solveAtOnce(coordinator, { periodId: period.id, tau: 5, options: { gap: GAP } });
  await publishVersion(coordinator, {
    id,
    note: "First allocation, guarded against 20 simulated days of bad weather.",
  });
  await startAnswering(services, period);
}
