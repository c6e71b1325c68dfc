-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "OrganisationKind" AS ENUM ('airline', 'coordinator', 'airport');

-- CreateEnum
CREATE TYPE "MemberRole" AS ENUM ('member', 'read_only');

-- CreateEnum
CREATE TYPE "PeriodPhase" AS ENUM ('submission', 'allocation', 'closed');

-- CreateEnum
CREATE TYPE "MovementKind" AS ENUM ('arrival', 'departure');

-- CreateEnum
CREATE TYPE "PriorityClass" AS ENUM ('historic', 'changed_historic', 'new_entrant', 'other');

-- CreateEnum
CREATE TYPE "RequestStatus" AS ENUM ('pending', 'confirmed', 'offered', 'accepted', 'countered', 'declined', 'rejected', 'waitlisted', 'withdrawn');

-- CreateEnum
CREATE TYPE "RevisionAction" AS ENUM ('submitted', 'amended', 'split', 'relinked', 'countered', 'declined', 'reviewed', 'withdrawn');

-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('solve', 'sweep');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('queued', 'running', 'succeeded', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "StopRequest" AS ENUM ('cancel', 'keep_best');

-- CreateEnum
CREATE TYPE "VersionOrigin" AS ENUM ('solve', 'sweep_point', 'manual_edit', 'restore', 'granted_request', 'handed_back');

-- CreateEnum
CREATE TYPE "OfferStatus" AS ENUM ('open', 'accepted', 'declined', 'countered', 'superseded');

-- CreateEnum
CREATE TYPE "NotificationKind" AS ENUM ('requests_changed', 'late_request', 'waitlisted', 'request_confirmed', 'room_on_waitlist', 'capacity_published', 'version_published', 'offer_answered', 'offer_countered', 'comment', 'priority_reviewed');

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "isAdministrator" BOOLEAN NOT NULL DEFAULT false,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "scope" TEXT,
    "password" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "windowEndsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Organisation" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "OrganisationKind" NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Organisation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "userId" TEXT NOT NULL,
    "role" "MemberRole" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" UUID NOT NULL,
    "organisationId" UUID,
    "email" TEXT,
    "role" "MemberRole" NOT NULL,
    "inviterId" TEXT,
    "tokenHash" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "closedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PasswordReset" (
    "tokenHash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasswordReset_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "Airline" (
    "designator" TEXT NOT NULL,
    "organisationId" UUID NOT NULL,

    CONSTRAINT "Airline_pkey" PRIMARY KEY ("designator")
);

-- CreateTable
CREATE TABLE "Airport" (
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timeZone" TEXT,
    "coordinatorId" UUID,
    "operatorId" UUID,
    "revision" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Airport_pkey" PRIMARY KEY ("code")
);

-- CreateTable
CREATE TABLE "Period" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "coordinatorId" UUID NOT NULL,
    "season" TEXT,
    "firstDate" TEXT NOT NULL,
    "lastDate" TEXT NOT NULL,
    "utcOffsetMinutes" INTEGER NOT NULL DEFAULT 0,
    "airportCodes" TEXT[],
    "submissionDeadline" TIMESTAMPTZ(3),
    "phase" "PeriodPhase" NOT NULL DEFAULT 'submission',
    "autoConfirm" BOOLEAN NOT NULL DEFAULT false,
    "simulated" BOOLEAN NOT NULL DEFAULT false,
    "publishedVersionId" UUID,
    "draftRevision" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Period_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Request" (
    "id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "periodId" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "airline" TEXT NOT NULL,
    "flight" TEXT NOT NULL,
    "flightNumber" INTEGER NOT NULL DEFAULT 0,
    "airport" TEXT NOT NULL,
    "kind" "MovementKind" NOT NULL,
    "otherAirport" TEXT,
    "timeMinutes" INTEGER NOT NULL,
    "firstDate" TEXT NOT NULL,
    "lastDate" TEXT NOT NULL,
    "days" TEXT NOT NULL,
    "everyWeeks" INTEGER NOT NULL DEFAULT 1,
    "maxEarlierMinutes" INTEGER,
    "maxLaterMinutes" INTEGER,
    "rejectionCost" DOUBLE PRECISION,
    "priorityClass" "PriorityClass" NOT NULL DEFAULT 'other',
    "priorityConfirmed" BOOLEAN NOT NULL DEFAULT false,
    "historicTimeMinutes" INTEGER,
    "requestedOrHistoricOnly" BOOLEAN NOT NULL DEFAULT false,
    "seats" INTEGER,
    "aircraftType" TEXT,
    "serviceType" TEXT,
    "flightMinutes" INTEGER,
    "late" BOOLEAN NOT NULL DEFAULT false,
    "status" "RequestStatus" NOT NULL DEFAULT 'pending',
    "heldTimeMinutes" INTEGER,
    "heldShiftMinutes" INTEGER,
    "waitlistedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Request_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Link" (
    "fromId" UUID NOT NULL,
    "toId" UUID NOT NULL,
    "dayOffset" INTEGER NOT NULL,
    "minMinutes" INTEGER NOT NULL,
    "maxMinutes" INTEGER,

    CONSTRAINT "Link_pkey" PRIMARY KEY ("fromId","toId","dayOffset")
);

-- CreateTable
CREATE TABLE "RequestRevision" (
    "id" SERIAL NOT NULL,
    "periodId" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "revision" INTEGER NOT NULL,
    "action" "RevisionAction" NOT NULL,
    "request" JSONB NOT NULL,
    "links" JSONB NOT NULL,
    "claimed" "PriorityClass" NOT NULL,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RequestRevision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CapacityDeclaration" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "number" INTEGER,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "rows" JSONB NOT NULL,
    "note" TEXT,
    "authorName" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3),
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CapacityDeclaration_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ScenarioSet" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "number" INTEGER,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "scenarios" JSONB NOT NULL,
    "note" TEXT,
    "authorName" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3),
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ScenarioSet_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "kind" "RunKind" NOT NULL,
    "status" "RunStatus" NOT NULL DEFAULT 'queued',
    "revisionsUpTo" INTEGER NOT NULL,
    "capacityDeclarationId" UUID NOT NULL,
    "scenarioSetId" UUID,
    "settings" JSONB NOT NULL,
    "rules" JSONB NOT NULL,
    "baseVersionId" UUID,
    "solverVersion" TEXT NOT NULL,
    "progress" JSONB,
    "stopRequest" "StopRequest",
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failure" TEXT,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SweepPoint" (
    "id" UUID NOT NULL,
    "runId" UUID NOT NULL,
    "tau" DOUBLE PRECISION NOT NULL,
    "isKnee" BOOLEAN NOT NULL,
    "figures" JSONB NOT NULL,
    "shifts" JSONB NOT NULL,
    "solver" JSONB NOT NULL,

    CONSTRAINT "SweepPoint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Version" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "origin" "VersionOrigin" NOT NULL,
    "parentId" UUID,
    "runId" UUID,
    "layerIds" UUID[],
    "revisionsUpTo" INTEGER NOT NULL,
    "capacityDeclarationId" UUID NOT NULL,
    "scenarioSetId" UUID,
    "weights" JSONB NOT NULL,
    "rules" JSONB NOT NULL,
    "figures" JSONB NOT NULL,
    "solver" JSONB,
    "note" TEXT,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Version_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Slot" (
    "versionId" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "revisionId" INTEGER NOT NULL,
    "shiftMinutes" INTEGER,
    "pinned" BOOLEAN NOT NULL DEFAULT false,
    "removed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Slot_pkey" PRIMARY KEY ("versionId","requestId")
);

-- CreateTable
CREATE TABLE "Publication" (
    "id" SERIAL NOT NULL,
    "periodId" UUID NOT NULL,
    "versionId" UUID NOT NULL,
    "note" TEXT,
    "authorName" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Publication_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Holding" (
    "requestId" UUID NOT NULL,
    "publicationId" INTEGER NOT NULL,
    "timeMinutes" INTEGER,
    "shiftMinutes" INTEGER,

    CONSTRAINT "Holding_pkey" PRIMARY KEY ("requestId","publicationId")
);

-- CreateTable
CREATE TABLE "Offer" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "versionId" UUID NOT NULL,
    "timeMinutes" INTEGER NOT NULL,
    "shiftMinutes" INTEGER NOT NULL,
    "status" "OfferStatus" NOT NULL DEFAULT 'open',
    "counterTimeMinutes" INTEGER,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "answeredByName" TEXT,
    "answeredAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Offer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Comment" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "body" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "fromCoordinator" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Comment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notification" (
    "id" SERIAL NOT NULL,
    "publicId" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "requestId" UUID,
    "kind" "NotificationKind" NOT NULL,
    "message" TEXT NOT NULL,
    "readAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "id" SERIAL NOT NULL,
    "publicId" UUID NOT NULL,
    "periodId" UUID,
    "organisationId" UUID,
    "actorId" TEXT,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotencyRecord" (
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "inputHash" TEXT NOT NULL,
    "result" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyRecord_pkey" PRIMARY KEY ("userId","key")
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Session_token_key" ON "Session"("token");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "Account_userId_idx" ON "Account"("userId");

-- CreateIndex
CREATE INDEX "Verification_identifier_idx" ON "Verification"("identifier");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "ApiKey_userId_idx" ON "ApiKey"("userId");

-- CreateIndex
CREATE INDEX "Member_organisationId_idx" ON "Member"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "Member_userId_organisationId_key" ON "Member"("userId", "organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_tokenHash_key" ON "Invitation"("tokenHash");

-- CreateIndex
CREATE INDEX "Invitation_organisationId_idx" ON "Invitation"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordReset_userId_key" ON "PasswordReset"("userId");

-- CreateIndex
CREATE INDEX "Airline_organisationId_idx" ON "Airline"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "Period_publishedVersionId_key" ON "Period"("publishedVersionId");

-- CreateIndex
CREATE INDEX "Period_coordinatorId_idx" ON "Period"("coordinatorId");

-- CreateIndex
CREATE INDEX "Request_periodId_position_idx" ON "Request"("periodId", "position");

-- CreateIndex
CREATE INDEX "Request_periodId_airline_flight_idx" ON "Request"("periodId", "airline", "flight");

-- CreateIndex
CREATE INDEX "Request_periodId_airport_timeMinutes_idx" ON "Request"("periodId", "airport", "timeMinutes");

-- CreateIndex
CREATE INDEX "Request_periodId_status_idx" ON "Request"("periodId", "status");

-- CreateIndex
CREATE UNIQUE INDEX "Request_periodId_reference_key" ON "Request"("periodId", "reference");

-- CreateIndex
CREATE INDEX "Link_toId_idx" ON "Link"("toId");

-- CreateIndex
CREATE INDEX "RequestRevision_periodId_id_idx" ON "RequestRevision"("periodId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "RequestRevision_requestId_revision_key" ON "RequestRevision"("requestId", "revision");

-- CreateIndex
CREATE UNIQUE INDEX "CapacityDeclaration_periodId_number_key" ON "CapacityDeclaration"("periodId", "number");

-- CreateIndex
CREATE UNIQUE INDEX "ScenarioSet_periodId_number_key" ON "ScenarioSet"("periodId", "number");

-- CreateIndex
CREATE INDEX "Run_periodId_createdAt_idx" ON "Run"("periodId", "createdAt");

-- CreateIndex
CREATE INDEX "Run_status_idx" ON "Run"("status");

-- CreateIndex
CREATE UNIQUE INDEX "SweepPoint_runId_tau_key" ON "SweepPoint"("runId", "tau");

-- CreateIndex
CREATE INDEX "Version_runId_idx" ON "Version"("runId");

-- CreateIndex
CREATE UNIQUE INDEX "Version_periodId_number_key" ON "Version"("periodId", "number");

-- CreateIndex
CREATE INDEX "Slot_requestId_idx" ON "Slot"("requestId");

-- CreateIndex
CREATE INDEX "Publication_periodId_publishedAt_idx" ON "Publication"("periodId", "publishedAt");

-- CreateIndex
CREATE INDEX "Publication_versionId_idx" ON "Publication"("versionId");

-- CreateIndex
CREATE INDEX "Holding_publicationId_idx" ON "Holding"("publicationId");

-- CreateIndex
CREATE INDEX "Offer_periodId_status_idx" ON "Offer"("periodId", "status");

-- CreateIndex
CREATE INDEX "Offer_requestId_idx" ON "Offer"("requestId");

-- CreateIndex
CREATE INDEX "Comment_requestId_createdAt_idx" ON "Comment"("requestId", "createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "Notification_publicId_key" ON "Notification"("publicId");

-- CreateIndex
CREATE INDEX "Notification_organisationId_id_idx" ON "Notification"("organisationId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "AuditEvent_publicId_key" ON "AuditEvent"("publicId");

-- CreateIndex
CREATE INDEX "AuditEvent_periodId_id_idx" ON "AuditEvent"("periodId", "id");

-- CreateIndex
CREATE INDEX "AuditEvent_organisationId_id_idx" ON "AuditEvent"("organisationId", "id");

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Airline" ADD CONSTRAINT "Airline_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Airport" ADD CONSTRAINT "Airport_coordinatorId_fkey" FOREIGN KEY ("coordinatorId") REFERENCES "Organisation"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Airport" ADD CONSTRAINT "Airport_operatorId_fkey" FOREIGN KEY ("operatorId") REFERENCES "Organisation"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Period" ADD CONSTRAINT "Period_coordinatorId_fkey" FOREIGN KEY ("coordinatorId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Period" ADD CONSTRAINT "Period_publishedVersionId_fkey" FOREIGN KEY ("publishedVersionId") REFERENCES "Version"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Request" ADD CONSTRAINT "Request_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Request" ADD CONSTRAINT "Request_airline_fkey" FOREIGN KEY ("airline") REFERENCES "Airline"("designator") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Link" ADD CONSTRAINT "Link_fromId_fkey" FOREIGN KEY ("fromId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Link" ADD CONSTRAINT "Link_toId_fkey" FOREIGN KEY ("toId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RequestRevision" ADD CONSTRAINT "RequestRevision_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CapacityDeclaration" ADD CONSTRAINT "CapacityDeclaration_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScenarioSet" ADD CONSTRAINT "ScenarioSet_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_capacityDeclarationId_fkey" FOREIGN KEY ("capacityDeclarationId") REFERENCES "CapacityDeclaration"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_scenarioSetId_fkey" FOREIGN KEY ("scenarioSetId") REFERENCES "ScenarioSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SweepPoint" ADD CONSTRAINT "SweepPoint_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Version"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_capacityDeclarationId_fkey" FOREIGN KEY ("capacityDeclarationId") REFERENCES "CapacityDeclaration"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_scenarioSetId_fkey" FOREIGN KEY ("scenarioSetId") REFERENCES "ScenarioSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Slot" ADD CONSTRAINT "Slot_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "Version"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Slot" ADD CONSTRAINT "Slot_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Slot" ADD CONSTRAINT "Slot_revisionId_fkey" FOREIGN KEY ("revisionId") REFERENCES "RequestRevision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "Version"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Holding" ADD CONSTRAINT "Holding_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Holding" ADD CONSTRAINT "Holding_publicationId_fkey" FOREIGN KEY ("publicationId") REFERENCES "Publication"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Offer" ADD CONSTRAINT "Offer_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Offer" ADD CONSTRAINT "Offer_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "Version"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- History is refused change by the database itself, whatever the application does.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is immutable', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Version" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Slot" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "RequestRevision" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Publication" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Holding" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEvent" EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE ON "CapacityDeclaration"
  FOR EACH ROW WHEN (OLD.number IS NOT NULL) EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE ON "ScenarioSet"
  FOR EACH ROW WHEN (OLD.number IS NOT NULL) EXECUTE FUNCTION refuse_change();

CREATE UNIQUE INDEX one_capacity_draft ON "CapacityDeclaration" ("periodId") WHERE number IS NULL;
CREATE UNIQUE INDEX one_scenario_draft ON "ScenarioSet" ("periodId") WHERE number IS NULL;
CREATE UNIQUE INDEX one_open_offer ON "Offer" ("requestId") WHERE status = 'open';

-- A run that is retried after a crash still makes one version.
CREATE UNIQUE INDEX one_version_per_solve ON "Version" ("runId") WHERE origin = 'solve';

-- Every server checks its open subscriptions again, however access was changed.
CREATE FUNCTION announce_access_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NOTIFY slotwright_access;
  RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER DELETE ON "ApiKey" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER DELETE ON "Session" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Member" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER UPDATE OF "isAdministrator" OR DELETE ON "User"
  FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Airline" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OF "operatorId" OR DELETE ON "Airport"
  FOR EACH ROW EXECUTE FUNCTION announce_access_change();
