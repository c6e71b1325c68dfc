import { tryLocalId } from "#apps/api/platform/index.ts";
import { executeRun } from "#libs/coordination/runs/execute.ts";
import { claimRun, completeRun } from "#libs/coordination/runs/index.ts";
import type { Database } from "#libs/db/index.ts";
import type { Problem } from "#libs/domain/index.ts";
import { writeCaseFiles } from "#libs/formats/index.ts";
import type { Client } from "#test/support/client.ts";
import type { People } from "#test/support/people.ts";
import { createPeriod, readPeriod } from "#test/support/periods.ts";
import { publishVersion, queueSolve, readRun } from "#test/support/runs.ts";
import { must, send, upload } from "#test/support/send.ts";
import { waitFor } from "#test/support/wait.ts";
import { printTable, timed } from "../support.ts";
import { besideCalls, type Calls } from "./bystander.ts";

const SOLVE = { gap: 0.05, timeLimitSeconds: 30 };
const BYSTANDER = "Z9Z";

type Row = Record<string, string | number>;

/** Takes a case from its files to a publication, while an airline that is not in it goes on working. */
export class Stages {
  private readonly rows: Row[] = [];
  private flightCount = 0;
  private bystander!: Client;
  private otherPeriodId!: string;

  constructor(
    private readonly db: Database,
    private readonly people: People,
    private readonly coordinator: Client,
    private readonly problem: Problem,
  ) {}

  /** Returns the published period's id. */
  async run(title: string): Promise<string> {
    const { coordinator, problem } = this;
    this.bystander = await this.people.airline([BYSTANDER]);
    this.otherPeriodId = await this.emptyPeriod();
    await this.submit(this.otherPeriodId);

    const files = writeCaseFiles(problem).map((file) => upload(file.name, file.bytes));
    const input = { name: "Season", files };
    await this.measure("preview the case", () => must(coordinator, "previewCase", { input }));
    const { id: periodId } = await this.measure("import the case", () =>
      must(coordinator, "importCase", { input }, "id"),
    );

    const schedule = {
      periodId: await this.emptyPeriod(),
      files: files.filter(({ name }) => /^(requests|links)/.test(name)),
    };
    for (const [stage, mutation] of [
      ["preview its requests as a schedule", "previewSchedule"],
      ["import them", "importSchedule"],
    ]) {
      const work = (): Promise<{ added: number }> => must(coordinator, mutation, { input: schedule }, "added");
      const { added } = await this.measure(stage, work, () => this.submit(schedule.periodId));
      if (added !== problem.requests.length) throw new Error(`${mutation} added ${added} requests.`);
    }

    const versionId = await this.solve(periodId);
    await this.browse(periodId);
    await this.overtakePublication(periodId, versionId);
    // A dry run takes the same locks, and does not put the version out of date.
    await this.measure(
      "publish it",
      () => publishVersion(coordinator, versionId),
      () => this.submit(periodId, true),
    );
    for (const what of ["ALLOCATION, format: XLSX", "SSIM"]) {
      const selection = `publishedVersion { export(what: ${what}) { name } }`;
      await this.measure(`export ${what.replace(", format:", " as")}`, () =>
        readPeriod(coordinator, periodId, selection),
      );
    }
    printTable(`The platform on ${title}, and the slowest other call meanwhile`, this.rows);
    return periodId;
  }

  /** Does a worker's part here, so that storing is timed apart from solving. */
  private async solve(periodId: string): Promise<string> {
    const runId = await this.measure("queue a solve", () => queueSolve(this.coordinator, periodId, SOLVE));
    const id = tryLocalId("Run", runId)!;
    const services = { db: this.db };
    const job = await timed(() => claimRun(services, id));
    const outcome = await timed(() => executeRun(job.value!));
    const stored = await timed(() => completeRun(services, id, outcome.value));
    this.note("load it in a worker", job.seconds);
    this.note(`solve, for ${SOLVE.timeLimitSeconds} s at most`, outcome.seconds);
    this.note("store the version", stored.seconds);
    return (await readRun(this.coordinator, runId)).version.id;
  }

  /** A real submission comes while the slots are being written. It is withdrawn, so that the version holds again. */
  private async overtakePublication(periodId: string, id: string): Promise<void> {
    const writing = `SELECT FROM pg_locks WHERE relation = '"Holding"'::regclass AND mode = 'RowExclusiveLock'`;
    const publishing = timed(() => send(this.coordinator, "publishVersion", { id }));
    await waitFor(async () => (await this.db.pool.query(writing)).rows.length > 0, 120_000);
    const submitted = await timed(() =>
      this.submit(periodId, false, "requests { nodes { id expectedRevision: revision } }"),
    );
    const { value, seconds } = await publishing;
    if (!value.changes) throw new Error("The submission was to put the version out of date.");
    this.note("a publication that a submission overtakes", seconds, {
      submitHere: Math.round(submitted.seconds * 1000),
    });
    await must(this.bystander, "withdrawRequests", { requests: submitted.value.requests.nodes });
  }

  private async browse(periodId: string): Promise<void> {
    const at = `airport: "${this.problem.capacities[0].airport}", version: 1`;
    const pages = {
      "first page of slots, with reasons":
        "version(number: 1) { slots(filter: { moved: true }) { nodes { explanation { summary } } } }",
      "figures by airline and airport": "version(number: 1) { airlineFigures { code } airportFigures { code } }",
      "an airport's heat map and limits": `heatMap(${at}) { rows { date } } limitReport(${at}) { __typename }`,
      "congestion in every scenario": "version(number: 1) { congestion { delayMinutes } }",
      "preview the publication": "version(number: 1) { publishPreview { changeCount } }",
    };
    for (const [stage, selection] of Object.entries(pages)) {
      await this.measure(stage, () => readPeriod(this.coordinator, periodId, selection));
    }
  }

  private async measure<T>(stage: string, work: () => Promise<T>, submitHere?: () => Promise<unknown>): Promise<T> {
    const calls: Calls = {
      read: () => readPeriod(this.bystander, this.otherPeriodId, "requests(first: 20) { nodes { flight time } }"),
      submit: () => this.submit(this.otherPeriodId),
      ...(submitHere && { submitHere }),
    };
    const { value, seconds, slowestMs } = await besideCalls(calls, work);
    this.note(stage, seconds, slowestMs);
    return value;
  }

  private note(
    stage: string,
    seconds: number,
    { read, submit, submitHere }: Partial<Record<string, number>> = {},
  ): void {
    this.rows.push({
      stage,
      seconds: seconds.toFixed(1),
      "a read, ms": read ?? "",
      "a submission, ms": submit ?? "",
      "one to the same period, ms": submitHere ?? "",
    });
  }

  private emptyPeriod(): Promise<string> {
    const { firstDate, lastDate, requests } = this.problem;
    return createPeriod(this.coordinator, {
      firstDate,
      lastDate,
      airports: [...new Set(requests.map(({ airport }) => airport))],
    });
  }

  private submit(periodId: string, dryRun = false, selection?: string): ReturnType<typeof must> {
    const { airport, firstDate, lastDate, days } = this.problem.requests[0];
    const count = this.flightCount++;
    const flight = `${1 + (count % 9999)}${String.fromCharCode(65 + Math.floor(count / 9999))}`;
    const movements = [
      { airline: BYSTANDER, flight, airport, kind: "DEPARTURE", time: "03:00", dates: { firstDate, lastDate, days } },
    ];
    return must(this.bystander, "submitRequests", { input: { periodId, movements, dryRun } }, selection);
  }
}
