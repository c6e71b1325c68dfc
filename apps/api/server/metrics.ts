import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { queuedChanges } from "#libs/coordination/platform/index.ts";
import type { Database } from "#libs/db/index.ts";

export interface Metrics {
  readonly registry: Registry;
  readonly requestSeconds: Histogram<"route" | "status">;
  readonly graphqlErrors: Counter<"code">;
  readonly openSockets: Gauge;
}

function registerDatabaseMetrics(registry: Registry, db: Database): void {
  const { pool } = db;
  new Gauge({
    name: "slotwright_queued_changes",
    help: "Changes that wait in this process for another to end.",
    registers: [registry],
    collect() {
      this.set(queuedChanges(db));
    },
  });
  new Gauge({
    name: "slotwright_database_connections",
    help: "This process's pooled connections, and the queries waiting for one.",
    labelNames: ["state"],
    registers: [registry],
    collect() {
      this.set({ state: "idle" }, pool.idleCount);
      this.set({ state: "busy" }, pool.totalCount - pool.idleCount);
      this.set({ state: "waiting" }, pool.waitingCount);
    },
  });
  new Gauge({
    name: "slotwright_runs",
    help: "Runs by status, over the whole database. Absent while it is unavailable.",
    labelNames: ["status"],
    registers: [registry],
    async collect() {
      const sql = `SELECT status, count(id)::int FROM unnest(enum_range(NULL::"RunStatus")) AS s(status)
        LEFT JOIN "Run" USING (status) GROUP BY status`;
      const found = await pool.query<{ status: string; count: number }>(sql).catch(() => null);
      this.reset();
      for (const { status, count } of found?.rows ?? []) this.set({ status }, count);
    },
  });
}

export function createMetrics(db: Database): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  registerDatabaseMetrics(registry, db);
  return {
    registry,
    requestSeconds: new Histogram({
      name: "slotwright_http_request_seconds",
      help: "Time to answer an HTTP request.",
      labelNames: ["route", "status"],
      buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
      registers,
    }),
    graphqlErrors: new Counter({
      name: "slotwright_graphql_errors_total",
      help: "Errors in GraphQL answers over HTTP.",
      labelNames: ["code"],
      registers,
    }),
    openSockets: new Gauge({ name: "slotwright_open_sockets", help: "Open GraphQL WebSockets.", registers }),
  };
}
