import { Option } from "commander";

export function dataDirOption(): Option {
  return new Option(
    "--data-dir <folder>",
    "where the embedded database lives, unless DATABASE_URL is set (default: .slotwright)",
  );
}

export function hostOption(): Option {
  return new Option("--host <address>", "the address to listen on (default: 127.0.0.1, this machine only)");
}
