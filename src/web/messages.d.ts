// What the page and its worker send each other. perform.c reads a request, and reply.c writes a reply.

interface NumberRange {
  from: number;
  to: number;
  step?: number;
}

interface JobRequest {
  job:
    | "start" | "keys" | "columns" | "import" | "check" | "validate"
    | "bound" | "bid" | "gap" | "sweep" | "pack" | "unpack";
  /** The command that gives the same report. */
  command?: string;
  scenario?: string;
  /** Changes to the scenario file, as cb_scenario_file_edit takes them. */
  edits?: string[];
  /** Settings for this job alone, as cb_scenario_load takes them. */
  settings?: string[];
  mapless?: boolean;
  export?: string;
  /** That import writes. */
  folder?: string;
  choices?: string[];
  strict?: boolean;
  bids?: { path: string; name: string; price?: number; posts?: string }[];
  policy?: string;
  figure?: { percent: number; points: number };
  rates?: NumberRange;
  fleets?: NumberRange;
  archive?: string;
  paths?: string[];
}

interface Order {
  module: WebAssembly.Module;
  request: JobRequest;
  files: [string, Blob][];
}

interface Problem {
  file: string;
  line: number;
  /** The key or section of the scenario file that the line has, or "". */
  key: string;
  message: string;
}

interface KeySpec {
  name: string;
  meaning: string;
  usual: string;
  choices: string;
  isPath: boolean;
}

interface Reply {
  status: "ok" | "bad input" | "no memory" | "no library" | "failed" | "cancelled";
  problems: Problem[];
  omitted: number;
  forms: { json?: string; html?: string; csv?: string; svg?: string };
  /** Those that the job made. */
  files: [string, Blob][];
  /** That the C program ran for, which the benchmark reads. */
  seconds?: number;
  keys?: KeySpec[];
}
