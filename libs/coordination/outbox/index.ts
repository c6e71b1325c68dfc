export { deliverMail, type OutgoingMail, Undeliverable } from "./deliver.ts";
export { dropAddress, type NewMail, queueListings, queueMail, queueSals, type UnwrittenSal } from "./queue.ts";
