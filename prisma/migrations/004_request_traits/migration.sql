-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "aircraftSize" TEXT,
ADD COLUMN     "asWritten" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "market" TEXT,
ADD COLUMN     "noisePoints" DOUBLE PRECISION,
ADD COLUMN     "passengers" INTEGER,
ADD COLUMN     "terminal" TEXT;
