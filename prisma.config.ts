import { defineConfig } from "prisma/config";

// Nothing here needs Prisma's native schema engine. Naming any existing file stops the CLI from downloading it.
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ schema: "prisma/schema.prisma" });
