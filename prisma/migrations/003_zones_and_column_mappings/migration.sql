-- CreateTable
CREATE TABLE "ColumnMapping" (
    "organisationId" UUID NOT NULL,
    "headingsHash" TEXT NOT NULL,
    "fields" TEXT[],
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ColumnMapping_pkey" PRIMARY KEY ("organisationId","headingsHash")
);

-- AddForeignKey
ALTER TABLE "ColumnMapping" ADD CONSTRAINT "ColumnMapping_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
