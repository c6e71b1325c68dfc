export * from "./api-keys.ts";
export { validEmail } from "./fields.ts";
export * from "./invitations.ts";
export { changeMemberRole, findUser, listUsers, removeMember } from "./members.ts";
export * from "./organisations.ts";
export * from "./passwords.ts";
export { demoteAdministrator } from "./administrators.ts";
