import { startApi, type WebMode } from "#apps/api/server/index.ts";
import { bindPort } from "#apps/api/server/port.ts";
import { startImportWorker } from "#apps/worker/imports/import-worker.ts";
import { type OpenServices, openServices } from "#libs/coordination/platform/services/index.ts";
import { locatePostgres, migrate, withConnection } from "#libs/db/index.ts";
import type { Logger, Settings } from "#libs/runtime/index.ts";
import { type Running, startInOrder } from "./teardown.ts";

export interface Parts {
  readonly web: WebMode;
  readonly worker: boolean;
  readonly demo: boolean;
}

export interface Instance extends Running {
  /** Where it listens, which behind a proxy is not its public address. */
  readonly url: string;
  readonly services: OpenServices;
}

const DEFAULT_PORT = 3000;

/** Servers that start together take turns, so that the later ones find it loaded. */
async function loadDemoOnce(services: OpenServices): Promise<void> {
  const { loadDemo } = await import("#libs/coordination/demo/index.ts");
  await withConnection(services.databaseUrl, async (client) => {
    await client.query("SELECT pg_advisory_lock(hashtextextended('slotwright:demo', 0))");
    // Its people and airlines are made up, so nothing is sent to them.
    await loadDemo({ ...services, mail: undefined });
  });
}

/** All that `slotwright serve` runs: the database if it is ours, the API, the web app and a worker. */
export function startInstance(settings: Settings, { web, worker, demo }: Parts, log: Logger): Promise<Instance> {
  return startInOrder(async (onStop) => {
    const { http, url } = await bindPort(settings.host, settings.port ?? DEFAULT_PORT);
    onStop(() => http.close().closeAllConnections());
    const postgres = await locatePostgres(settings, "serve", log);
    onStop(postgres.stop);
    for (const migration of await migrate(postgres.url)) log.info({ migration }, "migration applied");
    const publicUrl = settings.publicUrl ?? url;
    const { poolSize, mail } = settings;
    const services = await openServices({
      databaseUrl: postgres.url,
      publicUrl,
      log,
      demo,
      poolSize,
      lockWaitMs: settings.lockWaitSeconds * 1000,
      mail,
    });
    onStop(services.close);
    if (demo) await loadDemoOnce(services);
    const draining: Running[] = [await startApi(http, services, { ...settings, web })];
    onStop(() => Promise.all(draining.map((part) => part.stop())));
    if (worker) draining.push((await import("#apps/worker/index.ts")).startWorker(services, settings));
    else draining.push(startImportWorker(services, { ...settings, isStandIn: true }));
    return { url, services };
  });
}
