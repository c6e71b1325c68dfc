export type { InstantCheck as InstantCheckModel, Move as RequestMoveModel } from "#libs/coordination/slots/index.ts";
export type { FreeCapacity as FreeCapacityModel } from "#libs/evaluation/index.ts";
