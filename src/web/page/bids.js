// Step 3: the bidders' rosters, how each was read, and the report for the board.

import { control, fileControl } from "./controls.js";
import { answerTo, button, byId, fill, make, onSubmit } from "./dom.js";
import { dataOf, run } from "./jobs.js";
import { fieldControl, keyControl } from "./fields.js";
import { copiesOf, fileName, removeFolder, storeFiles } from "./files.js";
import { showUnread } from "./problems.js";
import { field, noteChange, on, project } from "./project.js";
import { asOptions, fleetOf, scenarioRequest } from "./requests.js";
import { Result, withScenario } from "./results.js";

/** @typedef {import("./project.js").Bid} Bid */

/** @type {[string, string][]} The keys of a shift in JSON, and their headings. */
const SHIFT_COLUMNS = [
  ["days", "Days"], ["start", "Start"], ["end", "End"],
  ["ambulances", "Ambulances"], ["base", "Post"],
];

/**
 * As the library names it.
 * @param {Bid} bid
 */
export function bidName(bid) {
  return fileName(bid.path).replace(/\.gz$/i, "").replace(/(.)\.[^.]*$/, "$1");
}

/** @param {Record<string, string | number | null>[]} shifts */
function shiftTable(shifts) {
  const columns = SHIFT_COLUMNS.filter(([key]) => shifts.some((shift) => shift[key] !== null));
  const headings = columns.map(([, heading]) => make("th", { scope: "col" }, heading));
  const rows = shifts.map((shift) => make("tr", {},
    ...columns.map(([key]) => make("td", {}, shift[key] === null ? "" : String(shift[key])))));
  const head = make("thead", {}, make("tr", {}, ...headings));
  return make("table", {}, head, make("tbody", {}, ...rows));
}

/**
 * @param {Bid} bid
 * @param {Element} host
 */
async function readRoster(bid, host) {
  if (!project.scenario) {
    fill(host, [make("p", { class: "hint" }, "It will be read once there is a scenario.")]);
    return;
  }
  const request = { ...scenarioRequest("check", fleetOf(bid.path)), mapless: true };
  const reply = await run(`Reading ${fileName(bid.path)}`, request);
  if (reply.status !== "ok") {
    showUnread(host, reply);
    host.append(button("Read it again", () => readRoster(bid, host), { class: "link" }));
    return;
  }
  const { roster, ambulances, unit_hours_per_week: hours } = dataOf(reply);
  const summary = `Read as ${hours.toLocaleString("en")} unit hours a week, with up to ${ambulances}
    on duty. Its author should confirm these shifts.`;
  const attributes = { class: "scrolls", tabindex: "0", role: "group", "aria-label": "Shifts" };
  fill(host, [
    make("p", {}, summary),
    make("div", attributes, shiftTable(roster.shifts)),
    ...roster.notes.map((/** @type {string} */ note) => make("p", { class: "hint" }, note)),
  ]);
}

/** @param {Bid} bid */
function removeBid(bid) {
  project.bids = project.bids.filter((each) => each !== bid);
  project.files.delete(bid.path);
  removeFolder(`posts/${bidName(bid)}/`);
  noteChange();
}

/** @param {Bid} bid */
function cardFor(bid) {
  const reading = make("div", { class: "reading" });
  const price = control({ label: "Price for a year", type: "number" }, bid.price, (value) => {
    bid.price = value;
    noteChange();
  });
  const hint = "Only if the bid brings its own stations.";
  const posts = fileControl({ label: "Its own posts", hint }, () => bid.posts, async (files) => {
    bid.posts = await storeFiles(`posts/${bidName(bid)}/`, files);
    noteChange();
    readRoster(bid, reading);
  });
  const card = make("fieldset", { class: "card", "data-path": bid.path },
    make("legend", {}, bidName(bid)), reading, make("div", { class: "grid" }, price, posts));
  card.append(button("Remove this bid", () => {
    removeBid(bid);
    card.remove();
    byId("judge").focus();
  }, { class: "link" }));
  readRoster(bid, reading);
  return card;
}

function showBids() {
  fill(byId("bid-cards"), project.bids.map(cardFor));
}

/** @param {string} path */
function bidNamedAs(path) {
  const name = bidName({ path, price: "", posts: "" });
  return project.bids.find((bid) => bidName(bid) === name);
}

/**
 * A roster of the same name as a bid may be its correction, or another bidder's.
 * @param {string} name
 * @param {Blob} roster
 */
async function addRoster(name, roster) {
  let path = `bids/${name}`;
  const twin = bidNamedAs(path);
  byId("twin-name").textContent = twin ? bidName(twin) : "";
  const answer = twin ? await answerTo("twin-dialog") : "add";
  if (twin && answer === "replace") {
    project.files.delete(twin.path);
    twin.path = path;
  } else if (answer === "add") {
    for (let number = 2; bidNamedAs(path); number++) {
      path = `bids/${number} ${name}`;
    }
    project.bids.push({ path, price: "", posts: "" });
  } else {
    return;
  }
  project.files.set(path, roster);
}

/** @param {File[]} files */
async function addRosters(files) {
  const copies = await copiesOf(files);
  for (const [k, file] of files.entries()) {
    await addRoster(file.name, copies[k]);
  }
  noteChange();
  showBids();
}

/** @returns {JobRequest | string} */
function bidRequest() {
  if (project.bids.length === 0) {
    return "Add at least one roster.";
  }
  const bids = project.bids.map((bid) => ({
    path: bid.path,
    name: bidName(bid),
    price: bid.price ? Number(bid.price) : undefined,
    posts: bid.posts || undefined,
  }));
  const options = asOptions(bids.flatMap(({ name, price, posts }) => [
    ...(price === undefined ? [] : [`price=${name}=${price}`]),
    ...(posts ? [`bases=${name}=${posts}`] : []),
  ]));
  const strict = field("bid.strict") !== "";
  const words = [...bids.map((bid) => bid.path), ...options, ...(strict ? ["--strict"] : [])];
  /** The scenario's own fleet plays no part, and it need not have one. */
  return { ...scenarioRequest("bid", [], words), settings: ["fleet.ambulances=1"], bids, strict };
}

/** @type {import("./controls.js").Control} */
export const STRICT = {
  label: "Allow for responses from the road",
  type: "checkbox",
  tag: "--strict",
  hint: `The strict bound is lower, and slower to find. With a matrix of times, it allows only for
    the places of the matrix.`,
};

function showOptions() {
  const counted = Object.entries({ "fleet.levels": "Levels", "fleet.statuses": "Statuses" })
    .map(([name, label]) => keyControl(name, `${label} that count`));
  counted.forEach((box) => box.addEventListener("change", showBids));
  fill(byId("bid-options"), [fieldControl("bid.strict", STRICT), ...counted]);
}

export function setUpBids() {
  const title = "The report for the board";
  const result = new Result("bids", title, "Judging the bids", withScenario(bidRequest));
  const hint = "One for each bid, as CSV or Excel: a list of shifts, or a grid of days and hours.";
  fill(byId("rosters"), [fileControl({ label: "Rosters", hint }, () => "", addRosters)]);
  onSubmit("bid-form", () => result.update());
  for (const name of /** @type {const} */ (["open", "scenario"])) {
    on(name, showOptions);
    on(name, showBids);
  }
  return result;
}
