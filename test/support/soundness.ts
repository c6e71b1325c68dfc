import { tryLocalId } from "#apps/api/platform/index.ts";
import { slotRequestOf } from "#libs/coordination/requests/index.ts";
import { fitsWithin, traitsUnder } from "#libs/coordination/versions/index.ts";
import {
  DEFAULT_WEIGHTS,
  type Link,
  modulo,
  type Problem,
  type Rules,
  type SlotRequest,
  type TraitRules,
} from "#libs/domain/index.ts";
import { evaluateTolerating, excessOf, limitBreaches } from "#libs/evaluation/index.ts";
import type { Season } from "./season.ts";

const HOLDS_A_SLOT = ["confirmed", "offered", "accepted", "countered"];
const WAITS = ["waitlisted", "countered", "declined", "rejected"];

/** Reads a version straight from its rows, past every cache. */
async function readVersion(season: Season, id: string) {
  const { prisma } = season.parties.server;
  const version = await prisma.version.findUniqueOrThrow({
    where: { id },
    include: { capacityDeclaration: true, period: true },
  });
  const rows = await prisma.slot.findMany({
    where: { versionId: { in: version.layerIds } },
    include: { revision: true },
  });
  rows.sort((a, b) => version.layerIds.indexOf(a.versionId) - version.layerIds.indexOf(b.versionId));
  const slots = [...new Map(rows.map((row) => [row.requestId, row])).values()].filter(({ removed }) => !removed);
  const limits = version.capacityDeclaration.rows as unknown as TraitRules;
  const requests = slots.map(({ revision }) => traitsUnder(limits).counted(revision.request as unknown as SlotRequest));
  const links = slots.flatMap(({ revision }) => revision.links as unknown as Link[]);
  const problem: Problem = {
    firstDate: version.period.firstDate,
    lastDate: version.period.lastDate,
    requests,
    links: links.filter(({ toId }) => requests.some((request) => request.id === toId)),
    ...limits,
    scenarios: [],
  };
  const { guidelines } = version.rules as Rules;
  return { problem, rules: { guidelines }, slots: slots.map((slot, index) => ({ ...slot, request: requests[index] })) };
}

/**
 * The version in force keeps every hard rule, and each request's status, held time and offer agree with it. Its stands
 * and `new_only` limits may be over by `maxExcess` in all, as after a hand-back. Returns by how much they are.
 */
export async function expectSound(season: Season, maxExcess = 0): Promise<number> {
  const { prisma } = season.parties.server;
  const period = await prisma.period.findUniqueOrThrow({ where: { id: tryLocalId("Period", season.id)! } });
  const { problem, rules, slots } = await readVersion(season, period.publishedVersionId!);
  const shifts = slots.map(({ shiftMinutes }) => shiftMinutes);
  const tolerated = maxExcess > 0 ? [excessOf(problem, shifts)] : [];
  expect(evaluateTolerating(tolerated, problem, shifts, DEFAULT_WEIGHTS, rules).faults).toEqual([]);
  const breaches = limitBreaches(problem, shifts).filter(({ isAdvisory }) => !isAdvisory);
  const excess = breaches.reduce((sum, breach) => sum + breach.excess, 0);
  expect(
    breaches.filter(({ measures: [{ counts, enforce }] }) => counts !== "stands" && enforce !== "new_only"),
  ).toEqual([]);
  expect(excess).toBeLessThanOrEqual(maxExcess);

  for (const row of await prisma.request.findMany({ where: { periodId: period.id }, include: { offers: true } })) {
    const slot = slots.find(({ requestId }) => requestId === row.id);
    const shift = slot?.shiftMinutes ?? null;
    const live = row.offers.filter(({ status }) => status === "open" || status === "accepted");
    const facts = {
      heldTime: row.heldTimeMinutes === (shift === null ? null : modulo(slot!.request.timeMinutes + shift, 1440)),
      heldShift: row.heldShiftMinutes === shift,
      slot: ["waitlisted", "refused"].includes(row.status) || HOLDS_A_SLOT.includes(row.status) === (shift !== null),
      confirmed: row.status !== "confirmed" || (row.heldTimeMinutes === row.timeMinutes && shift === 0),
      waiting: row.status === "accepted" || WAITS.includes(row.status) === (row.waitlistedAt !== null),
      openOffer: (row.status === "offered") === live.some(({ status }) => status === "open"),
      acceptedOffer: row.status !== "accepted" || live[0]?.status === "accepted",
      offerTime: live.length <= 1 && live.every(({ timeMinutes }) => timeMinutes === row.heldTimeMinutes),
      room:
        !["confirmed", "offered", "accepted"].includes(row.status) ||
        fitsWithin(problem, slot!, slotRequestOf(row), shift!),
      answered: row.status !== "pending",
    };
    const untrue = Object.keys(facts).filter((name) => !facts[name as keyof typeof facts]);
    expect(untrue.map((name) => `${row.reference} is ${row.status}, but fails on ${name}`)).toEqual([]);
  }
  return excess;
}
