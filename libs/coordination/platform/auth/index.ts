export { createApiKey, hashToken, listApiKeys } from "./api-keys.ts";
export { limitPasswordResets, limitSignIn } from "./attempts.ts";
export {
  createUser,
  isPasswordOf,
  MAX_PASSWORD_LENGTH,
  MIN_PASSWORD_LENGTH,
  normaliseEmail,
  setPassword,
} from "./passwords.ts";
export { type Auth, createAuth } from "./sessions.ts";
