export type { Actor as ViewerModel } from "#libs/coordination/platform/index.ts";
export type {
  ApiKey as ApiKeyModel,
  Invitation as InvitationModel,
  Member as MemberModel,
  Organisation as OrganisationModel,
  User as UserModel,
} from "#libs/db/index.ts";
