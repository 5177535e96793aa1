// Opens a file that the page saved, a scenario's folder, or the example.

import { answerTo, byId, fill } from "./dom.js";
import { copiesOf } from "./files.js";
import { cancelAll, replyOf, run, whileBusy } from "./jobs.js";
import { clearProblems, showFailure } from "./problems.js";
import { announce, project, replaceProject } from "./project.js";
import { FORMAT_VERSION } from "./saving.js";
import { setScenario } from "./scenario.js";
import { showStep } from "./steps.js";

const MOST_FILES = 2000;

/**
 * An archive or a folder usually has one folder at its top.
 * @param {[string, Blob][]} files
 */
function withoutTopFolder(files) {
  const wanted = files.filter(([path]) => !/(^|\/)(\.[^/]*|__MACOSX)\//.test(path));
  const top = wanted.length > 0 ? wanted[0][0].replace(/\/.*/, "/") : "";
  const isShared = top.endsWith("/") && wanted.every(([path]) => path.startsWith(top));
  return new Map(wanted.map(([path, blob]) => [isShared ? path.slice(top.length) : path, blob]));
}

/** @param {object} values */
function textsOf(values) {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
}

/**
 * They are kept, but must not pass for those of whatever is saved next.
 * @param {Map<string, Blob>} files
 */
function setAsideReports(files) {
  for (const [path, blob] of [...files].filter(([each]) => each.startsWith("reports/"))) {
    files.delete(path);
    files.set(`earlier-${path}`, blob);
  }
}

/**
 * @param {Map<string, Blob>} files
 * @returns {Promise<Partial<typeof project>>}
 */
async function readPageFile(files) {
  const file = files.get("page.json");
  if (!file) {
    return {};
  }
  const saved = JSON.parse(await file.text());
  if (saved.format_version !== FORMAT_VERSION) {
    throw new Error("page.json is from a later version of coverbound; open it with that");
  }
  setAsideReports(files);
  return {
    scenario: String(saved.scenario),
    importedFrom: saved.imported_from ? textsOf(saved.imported_from) : null,
    entered: new Set(saved.entered_keys.map(String)),
    fields: textsOf(saved.fields),
    bids: saved.bids.map((/** @type {Record<string, unknown>} */ { path, price, posts }) => (
      { path: String(path), price: String(price || ""), posts: String(posts || "") })),
  };
}

/** @param {Partial<typeof project>} parts */
function startWith(parts) {
  cancelAll();
  replaceProject(parts);
  announce("open");
  announce("change");
  showStep("service");
}

/**
 * Nothing is replaced unless the new scenario can be read.
 * @param {[string, Blob][]} given
 */
async function openFiles(given) {
  const files = withoutTopFolder(given);
  const saved = await readPageFile(files);
  const scenarios = [...files.keys()].filter((path) => /\.ini$/i.test(path)).sort();
  const likeliest = [saved.scenario, "scenario.ini", scenarios[0]];
  const scenario = likeliest.find((path) => path && files.has(path));
  if (!scenario && !saved.fields) {
    throw new Error("found no scenario there; expected a file that ends in .ini");
  }
  const reply = scenario && await run("Opening", { job: "keys", scenario }, [...files]);
  if (reply && reply.status !== "ok") {
    showFailure(byId("page-failure"), reply);
    return false;
  }
  startWith({ ...saved, files, scenario: "" });
  if (scenario && reply) {
    setScenario(scenario, reply);
  }
  return true;
}

/** @param {() => Promise<boolean>} open Returns whether it did. */
async function guarded(open) {
  if (project.unsaved && await answerTo("discard-dialog") !== "yes") {
    return false;
  }
  clearProblems();
  fill(byId("page-failure"), []);
  try {
    return await whileBusy(open());
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    showFailure(byId("page-failure"), replyOf("bad input", `Cannot open that: ${message}`));
    return false;
  }
}

export function startAfresh() {
  return guarded(async () => {
    startWith({});
    return true;
  });
}

/** @param {Blob} archive */
export function openArchive(archive) {
  return guarded(async () => {
    const path = "/opened.zip";
    const reply = await run("Opening", { job: "unpack", archive: path }, [[path, archive]]);
    if (reply.status !== "ok") {
      showFailure(byId("page-failure"), reply);
    }
    return reply.status === "ok" && openFiles(reply.files);
  });
}

/** @param {File[]} files Of a folder, or some that were chosen together. */
export function openFolder(files) {
  return guarded(async () => {
    if (files.length > MOST_FILES) {
      throw new Error(`it has over ${MOST_FILES} files; expected the folder of one scenario`);
    }
    const copies = await copiesOf(files);
    const paths = files.map((file) => file.webkitRelativePath || file.name);
    return openFiles(paths.map((path, k) => [path, copies[k]]));
  });
}
