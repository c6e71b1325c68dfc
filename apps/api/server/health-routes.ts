import { timingSafeEqual } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Request, Router } from "express";
import { hashToken } from "#libs/coordination/platform/auth/index.ts";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { sendFailure } from "./errors.ts";
import type { Metrics } from "./metrics.ts";
import { isFromThisMachine } from "./origins.ts";

const READY_TIMEOUT_MS = 3000;

function mayReadMetrics(request: Request, token: string | undefined): boolean {
  if (!token) return isFromThisMachine(request);
  const [given, wanted] = [request.get("authorization") ?? "", `Bearer ${token}`].map((text) =>
    Buffer.from(hashToken(text)),
  );
  return timingSafeEqual(given, wanted);
}

export function healthRoutes({ db, events }: OpenServices, metrics: Metrics, metricsToken?: string): Router {
  return Router()
    .get("/healthz", (_request, response) => void response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      const answered = await Promise.race([
        db.pool.query("SELECT 1").catch(() => null),
        sleep(READY_TIMEOUT_MS, null, { ref: false }),
      ]);
      if (answered && events.isConnected()) response.json({ status: "ready" });
      else response.status(503).json({ status: "database unavailable" });
    })
    .get("/metrics", async (request, response) => {
      if (!mayReadMetrics(request, metricsToken)) {
        const message =
          "Send SLOTWRIGHT_METRICS_TOKEN as a bearer token. Without that setting, only this machine may ask.";
        return sendFailure(response, { status: 403, code: "FORBIDDEN", message });
      }
      response.type(metrics.registry.contentType).send(await metrics.registry.metrics());
    });
}
