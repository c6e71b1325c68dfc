-- CreateEnum
CREATE TYPE "SwapKind" AS ENUM ('swap', 'transfer');

-- CreateEnum
CREATE TYPE "SwapStatus" AS ENUM ('agreed', 'proposed', 'confirmed', 'declined', 'withdrawn', 'refused');

-- AlterEnum
ALTER TYPE "RevisionAction" ADD VALUE 'swapped';

-- AlterEnum
ALTER TYPE "NotificationKind" ADD VALUE 'swap';

-- AlterTable
ALTER TABLE "Period" ADD COLUMN     "listingPublishedAt" TIMESTAMPTZ(3),
ADD COLUMN     "regime" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "swappedAt" TIMESTAMPTZ(3),
ADD COLUMN     "yearRound" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "RequestRevision" ADD COLUMN     "originId" UUID;

-- CreateTable
CREATE TABLE "Swap" (
    "id" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "kind" "SwapKind" NOT NULL,
    "proposer" TEXT NOT NULL,
    "partner" TEXT NOT NULL,
    "slots" JSONB NOT NULL,
    "note" TEXT,
    "status" "SwapStatus" NOT NULL DEFAULT 'proposed',
    "reason" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Swap_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Swap_periodId_status_idx" ON "Swap"("periodId", "status");

-- AddForeignKey
ALTER TABLE "Swap" ADD CONSTRAINT "Swap_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
