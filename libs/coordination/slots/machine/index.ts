export { type AnswerKind, OFFER_STATUS_AFTER } from "./answer.ts";
export { decide } from "./decide.ts";
export { freesRoom } from "./freed-room.ts";
export { explainVerdict, type InstantCheck, type Move } from "./instant-check.ts";
export type { RequestState, StateChange } from "./request-state.ts";
export type { Command, PeriodState, Revised, SlotEvent, Transition } from "./types.ts";
export { asAsked, type Group, inOrderOfService, type LatestRevision, linkedGroups, waitingGroups } from "./waiting.ts";
