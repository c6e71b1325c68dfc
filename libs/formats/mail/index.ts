// All but read.ts, which loads the MIME parser.
export { authenticationFault } from "./authentication.ts";
export { dataLines } from "./own-text.ts";
export type { IncomingMail } from "./read.ts";
