import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { DiffTarget, SchemaEngine } from "@prisma/schema-engine-wasm";

interface EngineGlue extends WebAssembly.ModuleImports {
  __wbg_set_wasm(exports: WebAssembly.Exports): void;
}

// Prisma's native schema engine is a download; its WebAssembly build comes from the registry like any package.
async function loadEngine(): Promise<typeof SchemaEngine> {
  const gluePath = "@prisma/schema-engine-wasm/schema_engine_bg";
  const glue = (await import(gluePath)) as EngineGlue;
  const folder = dirname(createRequire(import.meta.url).resolve(gluePath));
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const wasm = readFileSync(join(folder, "schema_engine_bg.wasm"));
  const { exports } = (await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": glue })).instance;
  glue.__wbg_set_wasm(exports);
  (exports.__wbindgen_start as () => void)();
  return glue.SchemaEngine as unknown as typeof SchemaEngine;
}

let engineClass: Promise<typeof SchemaEngine> | undefined;

function target(content: string | null): DiffTarget {
  return content === null ? { tag: "empty" } : { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] };
}

/** The SQL that leads from one schema.prisma text (or none) to another; empty if they agree. It changes no database. */
export async function diffSchemas(url: string, from: string | null, to: string): Promise<string> {
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString: url, allowExitOnIdle: true }));
  const engine = await (
    await (engineClass ??= loadEngine())
  ).new({ datamodels: [["schema.prisma", to]] }, () => {}, adapter);
  const filters = { externalTables: [], externalEnums: [] };
  const { exitCode, stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: true,
    filters,
  });
  return exitCode === 0 ? "" : (stdout ?? "");
}

/** The SQL that makes all of a schema from nothing, with what Prisma cannot express. */
export async function wholeSchemaSql(url: string, schema: string): Promise<string> {
  return `${await diffSchemas(url, null, schema)}\n${readFileSync("prisma/guards.sql", "utf8")}`;
}
