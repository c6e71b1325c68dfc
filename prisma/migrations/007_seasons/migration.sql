-- CreateEnum
CREATE TYPE "JustificationStatus" AS ENUM ('open', 'granted', 'refused');

-- CreateEnum
CREATE TYPE "HistoricStatus" AS ENUM ('historic', 'provisional', 'undecided', 'lost', 'no_series', 'misused');

-- CreateEnum
CREATE TYPE "HistoricAnswer" AS ENUM ('none', 'agreed', 'disputed');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "NotificationKind" ADD VALUE 'series_at_risk';
ALTER TYPE "NotificationKind" ADD VALUE 'justification';
ALTER TYPE "NotificationKind" ADD VALUE 'historics';

-- AlterTable
ALTER TABLE "Period" ADD COLUMN     "calendar" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "historicsSentAt" TIMESTAMPTZ(3),
ADD COLUMN     "previousId" UUID,
ADD COLUMN     "usageRules" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "originId" UUID;

-- CreateTable
CREATE TABLE "FlownReport" (
    "periodId" UUID NOT NULL,
    "airport" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "movements" TEXT NOT NULL,
    "movementCount" INTEGER NOT NULL,
    "spans" JSONB NOT NULL,
    "columns" JSONB NOT NULL,
    "authorName" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FlownReport_pkey" PRIMARY KEY ("periodId","airport")
);

-- CreateTable
CREATE TABLE "Justification" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "originId" UUID NOT NULL,
    "days" INTEGER[],
    "airline" TEXT NOT NULL,
    "flight" TEXT NOT NULL,
    "airport" TEXT NOT NULL,
    "kind" "MovementKind" NOT NULL,
    "dates" TEXT[],
    "reason" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "status" "JustificationStatus" NOT NULL DEFAULT 'open',
    "decisionReason" TEXT,
    "decidedByName" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Justification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UsageWarning" (
    "periodId" UUID NOT NULL,
    "seriesKey" TEXT NOT NULL,
    "spare" INTEGER NOT NULL,

    CONSTRAINT "UsageWarning_pkey" PRIMARY KEY ("periodId","seriesKey")
);

-- CreateTable
CREATE TABLE "Historic" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "seriesKey" TEXT NOT NULL,
    "airline" TEXT NOT NULL,
    "flight" TEXT NOT NULL,
    "airport" TEXT NOT NULL,
    "kind" "MovementKind" NOT NULL,
    "weekday" INTEGER NOT NULL,
    "timeMinutes" INTEGER NOT NULL,
    "days" INTEGER[],
    "details" JSONB NOT NULL,
    "links" JSONB NOT NULL,
    "status" "HistoricStatus" NOT NULL,
    "explanation" TEXT NOT NULL,
    "firstSeason" TEXT,
    "firstClass" "PriorityClass",
    "answer" "HistoricAnswer" NOT NULL DEFAULT 'none',
    "disputeReason" TEXT,
    "decisionReason" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Historic_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Justification_periodId_status_idx" ON "Justification"("periodId", "status");

-- CreateIndex
CREATE INDEX "Historic_periodId_airline_idx" ON "Historic"("periodId", "airline");

-- CreateIndex
CREATE UNIQUE INDEX "Historic_periodId_seriesKey_key" ON "Historic"("periodId", "seriesKey");

-- CreateIndex
CREATE UNIQUE INDEX "Period_previousId_key" ON "Period"("previousId");

-- AddForeignKey
ALTER TABLE "Period" ADD CONSTRAINT "Period_previousId_fkey" FOREIGN KEY ("previousId") REFERENCES "Period"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FlownReport" ADD CONSTRAINT "FlownReport_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Justification" ADD CONSTRAINT "Justification_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsageWarning" ADD CONSTRAINT "UsageWarning_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Historic" ADD CONSTRAINT "Historic_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
