export { mailAddressesOf, registerMailAddress, removeMailAddress } from "./addresses.ts";
export { queueDigests, setDigest } from "./digest.ts";
export { findMail, mailLog, readsAsCoordinator, viewerCan } from "./log.ts";
export { answerMail, dismissMail, resendMail } from "./queue.ts";
export { logIncoming } from "./receive.ts";
export { writeNextSal } from "./sals.ts";
export { answerNextMail } from "./unattended.ts";
