export type { InstantCheck as InstantCheckModel, Move as RequestMoveModel } from "#libs/coordination/slots/index.ts";
export type { OfferedTime as OfferedTimeModel } from "#libs/coordination/waitlist/index.ts";
export type { RequestRefusal as RequestRefusalModel } from "#libs/db/index.ts";
export type { FreeCapacity as FreeCapacityModel } from "#libs/evaluation/index.ts";

export type RequestsRefusedModel = { readonly requestIds: readonly string[] };
