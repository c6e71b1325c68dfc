export { connect, openPool, withConnection } from "./connections.ts";
export { cookieSecret } from "./cookie-secret.ts";
export { type Database, openDatabase, type Tx } from "./database.ts";
export { findEmbeddedPostgres, type PostgresServer, startEmbeddedPostgres } from "./embedded/index.ts";
export * from "./generated/client.ts";
export { migrate } from "./migrations.ts";
export { enqueueRun, RUN_TASK } from "./run-queue.ts";
