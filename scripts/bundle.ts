// Bundles the command line, the library and every thread into dist/. Packages stay outside it.
import { readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { LIBRARIES } from "./library.ts";

const threads = ["apps/api", "apps/cli", "apps/worker", "libs"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".thread.ts") && !file.includes("testing"))
    .map((file) => ({ in: join(folder, file), out: basename(file, ".ts") })),
);

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: [
    { in: "apps/cli/main.ts", out: "cli" },
    { in: "libs/index.ts", out: "index" },
    ...LIBRARIES.map((name) => ({ in: `libs/${name}/index.ts`, out: name })),
    ...threads,
  ],
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
});

// GraphiQL runs in the browser, so its packages go inside.
await build({
  entryPoints: { page: "apps/api/graphiql/page.tsx", style: "apps/api/graphiql/page.css" },
  outdir: "dist/graphiql",
  bundle: true,
  minify: true,
  format: "esm",
  logLevel: "warning",
});
