-- CreateEnum
CREATE TYPE "AllocationRules" AS ENUM ('paper', 'guidelines');

-- CreateEnum
CREATE TYPE "UnansweredOffers" AS ENUM ('stand', 'lapse');

-- AlterEnum
ALTER TYPE "RequestStatus" ADD VALUE 'refused';

-- AlterEnum
ALTER TYPE "VersionOrigin" ADD VALUE 'offered_time';

-- AlterEnum
ALTER TYPE "OfferStatus" ADD VALUE 'lapsed';

-- AlterEnum
ALTER TYPE "NotificationKind" ADD VALUE 'time_offered';
ALTER TYPE "NotificationKind" ADD VALUE 'request_refused';
ALTER TYPE "NotificationKind" ADD VALUE 'reply_date_passed';

-- AlterTable
ALTER TABLE "Period" ADD COLUMN     "maxGroundTimeGrowthMinutes" INTEGER NOT NULL DEFAULT 30,
ADD COLUMN     "rules" "AllocationRules" NOT NULL DEFAULT 'paper',
ADD COLUMN     "unansweredOffers" "UnansweredOffers" NOT NULL DEFAULT 'stand';

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "timesMayDiffer" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Offer" ADD COLUMN     "replyBy" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "RequestRefusal" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "timeMinutes" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RequestRefusal_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "RequestRefusal_requestId_createdAt_idx" ON "RequestRefusal"("requestId", "createdAt");

-- CreateIndex
CREATE INDEX "Offer_status_replyBy_idx" ON "Offer"("status", "replyBy");

-- AddForeignKey
ALTER TABLE "RequestRefusal" ADD CONSTRAINT "RequestRefusal_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "RequestRefusal" EXECUTE FUNCTION refuse_change();
