export { deliverMail, type OutgoingMail, Undeliverable } from "./deliver.ts";
export { giveUpTime, listingAddresses, type NewMail, queueListings, queueMail } from "./queue.ts";
