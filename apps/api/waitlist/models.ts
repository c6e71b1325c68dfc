import type { InstantCheck, Move } from "#libs/coordination/slots/index.ts";
import type { FreeCapacity } from "#libs/evaluation/index.ts";

export type InstantCheckModel = InstantCheck;
export type RequestMoveModel = Move;
export type FreeCapacityModel = FreeCapacity;
