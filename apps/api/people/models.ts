import type { Actor } from "#libs/coordination/platform/index.ts";
import type { ApiKey, Invitation, Member, Organisation, User } from "#libs/db/index.ts";

export type ViewerModel = Actor;
export type UserModel = User;
export type OrganisationModel = Organisation;
export type MemberModel = Member;
export type InvitationModel = Invitation;
export type ApiKeyModel = ApiKey;
