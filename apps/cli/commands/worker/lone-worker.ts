import express from "express";
import { healthRoutes } from "#apps/api/server/health-routes.ts";
import { createMetrics } from "#apps/api/server/metrics.ts";
import { bindPort } from "#apps/api/server/port.ts";
import { startWorker } from "#apps/worker/index.ts";
import { openServices } from "#libs/coordination/platform/services/index.ts";
import { locatePostgres, migrate } from "#libs/db/index.ts";
import { type Logger, OperatorError, type Settings } from "#libs/runtime/index.ts";
import { type Running, startInOrder } from "../../operations/teardown.ts";

/** All that `slotwright worker` runs. `url` is where its health is answered, if anywhere. */
export function startLoneWorker(settings: Settings, log: Logger): Promise<Running & { url?: string }> {
  return startInOrder(async (onStop) => {
    const { poolSize, mail } = settings;
    if (mail && !settings.publicUrl) {
      throw new OperatorError("A worker that sends mail needs SLOTWRIGHT_PUBLIC_URL, for the links in it.");
    }
    const port = settings.port === undefined ? null : await bindPort(settings.host, settings.port);
    onStop(() => port?.http.close().closeAllConnections());
    const { url: databaseUrl } = await locatePostgres(settings, "join");
    for (const migration of await migrate(databaseUrl)) log.info({ migration }, "migration applied");
    // A worker signs nobody in, and writes links only in mail.
    const publicUrl = settings.publicUrl ?? "http://127.0.0.1";
    const lockWaitMs = settings.lockWaitSeconds * 1000;
    const services = await openServices({ databaseUrl, publicUrl, log, poolSize, lockWaitMs, mail });
    onStop(services.close);
    const worker = startWorker(services, settings);
    onStop(() => worker.stop());
    if (port) {
      const health = healthRoutes(services, createMetrics(services.db), settings.metricsToken);
      port.http.removeAllListeners("request").on("request", express().disable("x-powered-by").use(health));
    }
    return { url: port?.url };
  });
}
