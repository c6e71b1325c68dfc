export * from "./client.ts";
export * from "./database.ts";
export * from "./people.ts";
export * from "./processes.ts";
export * from "./server.ts";
export * from "./wait.ts";
