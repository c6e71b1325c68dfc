-- CreateEnum
CREATE TYPE "ImportStage" AS ENUM ('queued', 'checking', 'storing', 'ended');

-- CreateTable
CREATE TABLE "ImportJob" (
    "id" UUID NOT NULL,
    "userId" TEXT NOT NULL,
    "task" BYTEA,
    "stage" "ImportStage" NOT NULL DEFAULT 'queued',
    "storedCount" INTEGER NOT NULL DEFAULT 0,
    "requestCount" INTEGER,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "result" JSONB,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ImportJob_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ImportJob_stage_idx" ON "ImportJob"("stage");

-- AddForeignKey
ALTER TABLE "ImportJob" ADD CONSTRAINT "ImportJob_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Dry runs number their rows from this, and so use up none of the tables' own numbers.
CREATE SEQUENCE dry_run_numbers AS integer MINVALUE 2000000000 CYCLE;
