import { NativeSelect, Radio, SimpleGrid, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { describeFailure, type Refusal, saveDownload, useFetch } from "#apps/web/client/index.ts";
import type { TableFormat, VersionExport } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useAirlines, usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";

const EXPORT = graphql(`
  query VersionFile(
    $id: ID!
    $number: Int!
    $what: VersionExport!
    $format: TableFormat!
    $airline: String
    $airport: String
  ) {
    period(id: $id) {
      version(number: $number) {
        export(what: $what, format: $format, airline: $airline, airport: $airport) {
          ...Downloaded
        }
      }
    }
  }
`);

const EXPORTS: Readonly<Record<VersionExport, { label: string; description: string; table?: true }>> = {
  ALLOCATION: { label: "Allocation", description: "One row per slot, with its class and reason", table: true },
  AIRLINE_REPORT: { label: "Report by airline", description: "Moves and rejections, in all and by class", table: true },
  AIRPORT_REPORT: { label: "Report by airport", description: "Moves and rejections, in all and by class", table: true },
  LOADS: { label: "Loads", description: "Each limit’s fullest window by date, and each quota’s use", table: true },
  SSIM: { label: "SSIM schedule", description: "Chapter 7, at the allocated times" },
  SAL: { label: "Slot allocation lists (SAL)", description: "SSIM chapter 6 messages" },
  SIR: { label: "Slot holdings (SIR)", description: "SSIM chapter 6 messages" },
};

export function ExportDialog({ versionNumber, onClose }: { versionNumber: number; onClose(): void }): ReactNode {
  const period = usePeriod();
  const fetch = useFetch();
  const airlines = useAirlines();
  const form = useForm({
    initialValues: { what: "ALLOCATION" as VersionExport, format: "XLSX" as TableFormat, airline: "", airport: "" },
  });
  const [action, setAction] = useState<{ pending: boolean; refusal: Refusal | null }>({
    pending: false,
    refusal: null,
  });
  const { what, format, airline, airport } = form.values;
  const all = { value: "", label: "All" };

  async function save(): Promise<void> {
    setAction({ pending: true, refusal: null });
    try {
      const data = await fetch(EXPORT, {
        id: period.id,
        number: versionNumber,
        what,
        format,
        airline: airline || null,
        airport: airport || null,
      });
      if (data.period?.version) saveDownload(data.period.version.export);
      onClose();
    } catch (error) {
      setAction({ pending: false, refusal: { message: describeFailure(error), problems: [] } });
    }
  }
  return (
    <ConfirmDialog
      title={`Export version ${versionNumber}`}
      confirm="Download"
      action={action}
      onConfirm={save}
      onClose={onClose}
    >
      <Radio.Group aria-label="What to export" {...form.getInputProps("what")}>
        <Stack gap="xs">
          {Object.entries(EXPORTS)
            .filter(([value]) => value !== "AIRPORT_REPORT" || period.role !== "airline")
            .map(([value, { label, description }]) => (
              <Radio key={value} value={value} label={label} description={description} />
            ))}
        </Stack>
      </Radio.Group>
      <SimpleGrid cols={3} spacing="sm">
        {what !== "LOADS" && (
          <NativeSelect label="Airline" data={[all, ...airlines]} {...form.getInputProps("airline")} />
        )}
        <NativeSelect label="Airport" data={[all, ...period.airportCodes]} {...form.getInputProps("airport")} />
        {EXPORTS[what].table && (
          <NativeSelect
            label="Format"
            data={labelledOptions({ XLSX: "Excel (xlsx)", CSV: "CSV" })}
            {...form.getInputProps("format")}
          />
        )}
      </SimpleGrid>
    </ConfirmDialog>
  );
}
