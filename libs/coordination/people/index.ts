export * from "./credentials.ts";
export * from "./invitations.ts";
export { changeMemberRole, findUser, listUsers, removeMember } from "./members.ts";
export * from "./organisations.ts";
