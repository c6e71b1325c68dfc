export type { NewEntrantCheck as NewEntrantCheckModel } from "#libs/coordination/regime/index.ts";
