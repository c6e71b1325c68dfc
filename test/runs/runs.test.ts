import { tryLocalId } from "#apps/api/platform/index.ts";
import { executeRun } from "#libs/coordination/runs/execute.ts";
import { claimRun, completeRun, MAX_UNFINISHED_RUNS, releaseRun } from "#libs/coordination/runs/index.ts";
import {
  type Arguments,
  must,
  openPeak,
  performRun,
  publishFog,
  readRun,
  readVersion,
  Season,
  send,
  slotsOf,
  useParties,
} from "#test/support/index.ts";

const parties = useParties();
const PEAK = ["CZ1 CAN 08:00", "MU2 CAN 08:15", "MU2 SZX 09:15", "CZ3 CAN 12:00"];

const solve = (periodId: string, input: Arguments = {}, viewer = parties.coordinator) =>
  send(viewer, "solve", { input: { periodId, ...input } }, "id");
const runOf = (id: string, selection = "status version { number }") => readRun(parties.coordinator, id, selection);
const cancel = (id: string, keepBest = false) => send(parties.coordinator, "cancelRun", { id, keepBest }, "status");

async function solveInMemory(runId: string) {
  const id = tryLocalId("Run", runId)!;
  const job = (await claimRun(parties.server.services, id))!;
  return { id, job, outcome: await executeRun(job) };
}

describe("a solve", () => {
  test("becomes a private version with its figures and proof", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve({ seed: 7, maxShiftMinutes: 60 });
    expect(
      await runOf(runId, "status seed taus targetGap viewerCanCancel rules { pinCount moveCost maxShiftMinutes }"),
    ).toEqual({
      status: "QUEUED",
      seed: 7,
      taus: [0],
      targetGap: 0.01,
      viewerCanCancel: true,
      rules: { pinCount: 0, moveCost: null, maxShiftMinutes: 60 },
    });
    const id = await performRun(parties, runId);
    expect(await slotsOf(parties.coordinator, id)).toEqual(PEAK);
    const facts = "number origin authorName publishedAt run { status } capacity { number } proof { status lowerBound }";
    expect(await readVersion(parties.coordinator, id, `${facts} figures { objective moved requestCount }`)).toEqual({
      number: 1,
      origin: "SOLVE",
      authorName: "Coordinator",
      publishedAt: null,
      run: { status: "SUCCEEDED" },
      capacity: { number: 1 },
      proof: { status: "OPTIMAL", lowerBound: 21 },
      figures: { objective: 21, moved: 2, requestCount: 4 },
    });
  });

  test("keeps to its snapshot, also when it is repeated", async () => {
    const { season, noon } = await openPeak(parties);
    const runId = await season.queueSolve();
    await season.amend(noon, { time: "15:00" });
    await season.depart("MU4", "18:00");
    await season.declare(5);
    expect(await slotsOf(parties.coordinator, await performRun(parties, runId))).toEqual(PEAK);
    const repeat = await must(parties.coordinator, "repeatRun", { id: runId }, "id");
    expect(await slotsOf(parties.coordinator, await performRun(parties, repeat.id))).toEqual(PEAK);
    await season.withdraw(noon);
    const fresh = await slotsOf(parties.coordinator, await season.solve());
    expect(fresh).toEqual(["CZ1 CAN 08:00", "MU2 CAN 08:00", "MU2 SZX 09:00", "MU4 CAN 18:00"]);
  });

  test("makes one version when two workers finish it", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve();
    const { id, outcome } = await solveInMemory(runId);
    await Promise.all([1, 2, 3].map(() => completeRun(parties.server.services, id, outcome)));
    await releaseRun(parties.server.services, id);
    expect(await claimRun(parties.server.services, id)).toBeNull();
    expect((await season.read("versions { totalCount }")).versions.totalCount).toBe(1);
  });

  test("stores nothing that breaks a rule", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve();
    const { id, outcome } = await solveInMemory(runId);
    const crowded = [{ ...outcome[0], shifts: [0, 0, 0, 0] }];
    await expect(completeRun(parties.server.services, id, crowded)).rejects.toThrow("CAN has 2 departures");
    expect(await runOf(runId)).toEqual({ status: "RUNNING", version: null });
    await cancel(runId);
  });

  test("is queued once for one idempotency key", async () => {
    const { season } = await openPeak(parties);
    const args = { input: { periodId: season.id }, idempotencyKey: "once" };
    const [first, second] = await Promise.all([1, 2].map(() => must(parties.coordinator, "solve", args, "id")));
    expect(second).toEqual(first);
    expect((await season.read("runs { totalCount }")).runs.totalCount).toBe(1);
    await cancel(first.id);
  });
});

describe("a run is refused", () => {
  test("with every bad setting named", async () => {
    const { season } = await openPeak(parties);
    const { problems } = await solve(season.id, {
      tau: -1,
      options: { gap: 2, fairnessFactor: 0.5, maxShiftMinutes: -5 },
    });
    const fields = ["tau", "options.gap", "options.maxShiftMinutes", "options.fairnessFactor"];
    expect(problems.map(({ field }: Arguments) => field)).toEqual(fields);
    const sweep = await send(parties.coordinator, "sweep", { input: { periodId: season.id, taus: [] } });
    expect(sweep.problems[0].field).toBe("taus");
  });

  test("without requests, or without a version to replan from", async () => {
    expect((await solve((await Season.open(parties)).id)).message).toMatch("no requests");
    const [{ season }, other] = [await openPeak(parties), await openPeak(parties)];
    expect((await solve(season.id, { options: { moveCost: 5 } })).code).toBe("WRONG_STATE");
    const options = { moveCost: 5, baseVersionId: await other.season.solve() };
    expect((await solve(season.id, { options })).code).toBe("NOT_FOUND");
  });

  test("to all but the coordinator, who alone sees runs", async () => {
    const { season } = await openPeak(parties);
    const reader = await parties.server.people.member(parties.coordinator.organisationId, { role: "read_only" });
    const id = await season.queueSolve();
    for (const viewer of [parties.cz, reader]) expect((await solve(season.id, {}, viewer)).code).toBe("FORBIDDEN");
    expect(await send(reader, "run", { id }, "viewerCanCancel")).toEqual({ viewerCanCancel: false });
    expect((await send(reader, "cancelRun", { id })).code).toBe("FORBIDDEN");
    expect(await send(parties.cz, "run", { id })).toBeNull();
    expect((await send(parties.cz, "repeatRun", { id })).code).toBe("NOT_FOUND");
    expect((await season.read("runs { totalCount }", parties.cz)).runs.totalCount).toBe(0);
    await cancel(id);
  });

  test("once the coordinator's queue is full", async () => {
    const seasons = [(await openPeak(parties)).season, (await openPeak(parties)).season];
    const tries = await Promise.all(
      Array.from({ length: MAX_UNFINISHED_RUNS + 2 }, (_, n) => solve(seasons[n % 2].id)),
    );
    expect(tries.flatMap(({ code }) => code ?? [])).toEqual(["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"]);
    for (const { id } of tries) if (id) await cancel(id);
  });
});

describe("ending a run", () => {
  test("a cancelled run stores nothing, and a finished one cannot be cancelled", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve();
    const { id, outcome } = await solveInMemory(runId);
    expect([await cancel(runId), await cancel(runId)]).toEqual([{ status: "CANCELLED" }, { status: "CANCELLED" }]);
    await completeRun(parties.server.services, id, outcome);
    expect(await runOf(runId)).toEqual({ status: "CANCELLED", version: null });
    const finished = await season.queueSolve();
    await performRun(parties, finished);
    expect((await cancel(finished)).code).toBe("WRONG_STATE");
  });

  test("keeping the best needs a run that has started, and ends in a version", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve();
    expect((await cancel(runId, true)).code).toBe("WRONG_STATE");
    const { id, job } = await solveInMemory(runId);
    expect(await cancel(runId, true)).toEqual({ status: "RUNNING" });
    await completeRun(parties.server.services, id, await executeRun(job, { shouldStop: () => true }));
    expect(await runOf(runId)).toEqual({ status: "SUCCEEDED", version: { number: 1 } });
  });

  test("its watchers hear each state, and then the end", async () => {
    const { season } = await openPeak(parties);
    const runId = await season.queueSolve();
    const query = "subscription ($id: ID!) { runProgress(id: $id) { status version { number } } }";
    const [watcher, outsider] = await Promise.all(
      [parties.coordinator, parties.cz].map((one) => one.subscribe(query, { id: runId })),
    );
    await expect(outsider.next()).rejects.toThrow("NOT_FOUND");
    expect((await watcher.next()).runProgress.status).toBe("QUEUED");
    const { id, outcome } = await solveInMemory(runId);
    expect((await watcher.next()).runProgress.status).toBe("RUNNING");
    await completeRun(parties.server.services, id, outcome);
    expect((await watcher.next()).runProgress).toEqual({ status: "SUCCEEDED", version: { number: 1 } });
    await expect(watcher.next()).rejects.toThrow("complete");
    await Promise.all([watcher.close(), outsider.close()]);
  });
});

test("a sweep is one run, and each point becomes one version", async () => {
  const { season } = await openPeak(parties);
  await publishFog(season);
  const { id } = await must(parties.coordinator, "sweep", { input: { periodId: season.id, taus: [10, 0, 10] } }, "id");
  await performRun(parties, id);
  const { version, points } = await runOf(
    id,
    "version { id } points { id tau gain figures { objective worstCaseConflicts } }",
  );
  expect(version).toBeNull();
  expect(points).toMatchObject([
    { tau: 0, gain: 0, figures: { objective: 21, worstCaseConflicts: 21 } },
    { tau: 10, gain: 1 - 42 / 231, figures: { objective: 42, worstCaseConflicts: 0 } },
  ]);
  const adopt = (viewer = parties.coordinator) =>
    send(viewer, "adoptSweepPoint", { id: points[1].id }, "number origin weights { tau } figures { objective }");
  const adopted = { number: 1, origin: "SWEEP_POINT", weights: { tau: 10 }, figures: { objective: 42 } };
  expect(await Promise.all([adopt(), adopt()])).toEqual([adopted, adopted]);
  expect((await runOf(id, "points { version { number } }")).points).toEqual([
    { version: null },
    { version: { number: 1 } },
  ]);
  expect((await adopt(parties.mu)).code).toBe("NOT_FOUND");
  expect(await send(parties.mu, "node", { id: points[0].id })).toBeNull();
});
