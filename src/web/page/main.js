// Starts the page.

import { setUpBids } from "./bids.js";
import { setUpContract } from "./contract.js";
import { acceptFiles } from "./controls.js";
import { byId, embedded } from "./dom.js";
import { cancelAll, run } from "./jobs.js";
import { keyTable } from "./fields.js";
import { setUpGap } from "./gap.js";
import { setUpImport } from "./importing.js";
import { openArchive, openFolder, startAfresh } from "./opening.js";
import { showFailure } from "./problems.js";
import { announce, on, project, recordsHaveChanged } from "./project.js";
import { setUpSaving } from "./saving.js";
import { setUpService } from "./service.js";
import { setUpSteps, showStep } from "./steps.js";
import { setUpSweep } from "./sweep.js";

/**
 * @param {string} id
 * @param {(files: File[]) => unknown} take
 */
function acceptAt(id, take) {
  acceptFiles(byId(id), /** @type {HTMLInputElement} */ (byId(id).querySelector("input")), take);
}

/** @param {import("./results.js").Result} bids */
function setUpStart(bids) {
  byId("example").addEventListener("click", async () => {
    if (await openArchive(new Blob([embedded("example-files")]))) {
      project.isExample = true;
      announce("change");
      showStep("bids");
      bids.update();
    }
  });
  acceptAt("open-file", (files) => (files.length > 1 ? openFolder(files) : openArchive(files[0])));
  byId("own-service").addEventListener("click", startAfresh);
  byId("leave-example").addEventListener("click", startAfresh);
  acceptAt("open-folder", openFolder);
  // A file that is dropped beside its place would otherwise replace the page.
  window.addEventListener("dragover", (event) => event.preventDefault());
  window.addEventListener("drop", (event) => event.preventDefault());
}

function showState() {
  document.body.classList.toggle("has-scenario", project.scenario !== "");
  byId("records-changed").hidden = !recordsHaveChanged();
  byId("is-example").hidden = !project.isExample;
  byId("unsaved").hidden = !project.unsaved;
}

async function start() {
  setUpSteps();
  byId("cancel").addEventListener("click", cancelAll);
  const reply = await run("Starting", { job: "start" });
  if (!reply.keys) {
    showFailure(byId("page-failure"), reply);
    return;
  }
  keyTable.push(...reply.keys);
  setUpImport();
  setUpContract();
  setUpStart(setUpBids());
  setUpGap();
  setUpSweep();
  setUpService();
  setUpSaving();
  on("change", showState);
  announce("open");
  document.body.classList.replace("starting", "ready");
}

start();
