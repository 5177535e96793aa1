// Saves everything as one zip archive. Unpacked, that is an ordinary scenario's folder.

import { answerTo, byId, download } from "./dom.js";
import { run } from "./jobs.js";
import { clearProblems, showFailure } from "./problems.js";
import { announce, field, keyValue, project } from "./project.js";
import { edits } from "./requests.js";
import { results } from "./results.js";

export const FORMAT_VERSION = 1;

/**
 * All that the forms hold, other than the scenario's keys.
 * @param {boolean} withExport
 */
function pageFile(withExport) {
  const { scenario, importedFrom, entered, bids } = project;
  const fields = { ...project.fields, ...(withExport ? {} : { "import.export": "" }) };
  const saved = {
    format_version: FORMAT_VERSION,
    scenario,
    imported_from: importedFrom,
    entered_keys: [...entered],
    fields,
    bids,
  };
  return new Blob([`${JSON.stringify(saved, null, 2)}\n`]);
}

/** The reports that are up to date, and the commands that repeat them. */
function reportFiles() {
  /** @type {Map<string, Blob>} */
  const files = new Map();
  let commands = "# In this folder, these commands repeat the reports.\n";
  for (const { name, last } of results.filter((result) => result.isFresh())) {
    if (last) {
      files.set(`reports/${name}.html`, new Blob([last.reply.forms.html || ""]));
      commands += `${last.request.command}\n`;
    }
  }
  return files.set("commands.txt", new Blob([commands]));
}

/** @param {boolean} withExport */
async function save(withExport) {
  const kept = new Map(
    [...project.files].filter(([path]) => withExport || !path.startsWith("inputs/export/")));
  kept.set("page.json", pageFile(withExport));
  reportFiles().forEach((blob, path) => kept.set(path, blob));
  const files = [...kept];
  const name = (keyValue("scenario.name") || "coverbound").replace(/[\\/:*?"<>|]+/g, " ");
  clearProblems();
  project.unsaved = false;
  const reply = await run("Saving", {
    job: "pack",
    archive: "/saved.zip",
    paths: files.map(([path]) => path),
    scenario: project.scenario,
    edits: edits(),
  }, files);
  if (reply.status === "ok") {
    download(`${name}.zip`, reply.files[0][1]);
  } else {
    project.unsaved = true;
    showFailure(byId("page-failure"), reply);
  }
  announce("change");
}

export function setUpSaving() {
  const withExport = /** @type {HTMLInputElement} */ (byId("with-export"));
  byId("save").addEventListener("click", async () => {
    if (!field("import.export") || await answerTo("save-dialog") === "yes") {
      await save(withExport.checked);
    }
  });
  window.addEventListener("beforeunload", (event) => {
    if (project.unsaved) {
      event.preventDefault();
      event.returnValue = "unsaved";
    }
  });
}
