import { fileURLToPath } from "node:url";

process.env.NEXT_TELEMETRY_DISABLED = "1";

/** @type {import("next").NextConfig} */
export default {
  distDir: process.env.SLOTWRIGHT_WEB_DIST_DIR ?? ".next",
  // `npm run typecheck` checks the whole tree, this app included.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
  allowedDevOrigins: ["127.0.0.1"],
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  images: { unoptimized: true },
};
