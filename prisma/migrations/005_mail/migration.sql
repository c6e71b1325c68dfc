-- CreateEnum
CREATE TYPE "MailKind" AS ENUM ('incoming', 'reply', 'invitation', 'password_reset', 'digest', 'sal', 'shl');

-- CreateEnum
CREATE TYPE "MailStatus" AS ENUM ('queued', 'sent', 'failed', 'received', 'answered', 'waiting', 'dismissed', 'ignored');

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "getsDigest" BOOLEAN NOT NULL DEFAULT true;

-- CreateTable
CREATE TABLE "MailAddress" (
    "organisationId" UUID NOT NULL,
    "address" TEXT NOT NULL,
    "getsListings" BOOLEAN NOT NULL,

    CONSTRAINT "MailAddress_pkey" PRIMARY KEY ("organisationId","address")
);

-- CreateTable
CREATE TABLE "Mail" (
    "id" SERIAL NOT NULL,
    "publicId" UUID NOT NULL,
    "kind" "MailKind" NOT NULL,
    "status" "MailStatus" NOT NULL,
    "coordinatorId" UUID,
    "organisationId" UUID,
    "periodId" UUID,
    "address" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "ownText" TEXT,
    "attachments" TEXT[],
    "isAuthenticated" BOOLEAN NOT NULL DEFAULT false,
    "messageId" TEXT,
    "threadIds" TEXT[],
    "answersId" INTEGER,
    "fingerprint" TEXT,
    "sealedLink" TEXT,
    "unwrittenSal" JSONB,
    "reason" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "nextAttemptAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "giveUpAt" TIMESTAMPTZ(3),
    "handledByName" TEXT,
    "handledAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Mail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Mailbox" (
    "name" TEXT NOT NULL,
    "uidValidity" BIGINT NOT NULL,
    "lastUid" BIGINT NOT NULL,
    "firstReadAt" TIMESTAMPTZ(3) NOT NULL,
    "lastReadAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Mailbox_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "MailAddress_address_idx" ON "MailAddress"("address");

-- CreateIndex
CREATE UNIQUE INDEX "Mail_publicId_key" ON "Mail"("publicId");

-- CreateIndex
CREATE UNIQUE INDEX "Mail_fingerprint_key" ON "Mail"("fingerprint");

-- CreateIndex
CREATE INDEX "Mail_status_id_idx" ON "Mail"("status", "id");

-- CreateIndex
CREATE INDEX "Mail_coordinatorId_id_idx" ON "Mail"("coordinatorId", "id");

-- CreateIndex
CREATE INDEX "Mail_organisationId_id_idx" ON "Mail"("organisationId", "id");

-- CreateIndex
CREATE INDEX "Mail_address_id_idx" ON "Mail"("address", "id");

-- CreateIndex
CREATE INDEX "Mail_messageId_idx" ON "Mail"("messageId");

-- CreateIndex
CREATE INDEX "Mail_answersId_idx" ON "Mail"("answersId");

-- AddForeignKey
ALTER TABLE "MailAddress" ADD CONSTRAINT "MailAddress_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
