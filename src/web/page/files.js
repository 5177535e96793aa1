// The user's files. The page keeps copies, so that a file can be changed or moved while it is open.

import { project } from "./project.js";

/** @param {string} path */
export function fileName(path) {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** From which the scenario's own paths start. */
export function scenarioFolder() {
  return project.scenario.slice(0, project.scenario.lastIndexOf("/") + 1);
}

/** @param {File[]} files */
export function copiesOf(files) {
  return Promise.all(files.map(async (file) => new Blob([await file.arrayBuffer()])));
}

/** @param {string} folder */
export function removeFolder(folder) {
  for (const path of [...project.files.keys()].filter((each) => each.startsWith(folder))) {
    project.files.delete(path);
  }
}

/**
 * Puts some files in a folder in place of those it had, and returns the main one's path, or "". A
 * shapefile comes as several.
 * @param {string} folder
 * @param {File[]} files
 */
export async function storeFiles(folder, files) {
  const copies = await copiesOf(files);
  const main = files.find((file) => /\.shp$/i.test(file.name)) || files[0];
  removeFolder(folder);
  files.forEach((file, k) => project.files.set(folder + file.name, copies[k]));
  return main ? folder + main.name : "";
}
