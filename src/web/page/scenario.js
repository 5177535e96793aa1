// Makes one of the project's files its scenario.

import { make } from "./dom.js";
import { dataOf, run } from "./jobs.js";
import { showFailure } from "./problems.js";
import { announce, project, usualSpelling } from "./project.js";

/**
 * @param {string} path
 * @param {Reply} reply That of the job which read its keys.
 * @param {() => void} restore Lays edits over the file's keys, before the forms are drawn.
 */
export function setScenario(path, reply, restore = () => {}) {
  /** @type {{name: string, value: string}[]} */
  const keys = dataOf(reply).keys;
  project.scenario = path;
  project.keys = new Map(keys.map(({ name, value }) => [usualSpelling(name), value]));
  project.edits = new Map();
  restore();
  announce("scenario");
  announce("change");
}

/**
 * The same for a file whose keys have yet to be read. Returns whether they could be.
 * @param {string} path
 * @param {Element} host Where a failure is shown.
 * @param {() => void} restore
 */
export async function useScenario(path, host, restore) {
  const reply = await run("Reading the scenario", { job: "keys", scenario: path });
  if (reply.status !== "ok") {
    showFailure(host.appendChild(make("div")), reply);
    return false;
  }
  setScenario(path, reply, restore);
  return true;
}
