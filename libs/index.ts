// What `import ... from "slotwright"` gives. Each part is also at its own path, such as "slotwright/solver".
export * as domain from "./domain/index.ts";
export * as evaluation from "./evaluation/index.ts";
export * as formats from "./formats/index.ts";
export * as solver from "./solver/index.ts";
