// Shows one step of the page at a time.

import { byId } from "./dom.js";

/** @param {string} id Of a section. */
export function showStep(id) {
  for (const section of document.querySelectorAll("main > section")) {
    section.toggleAttribute("hidden", section.id !== id);
  }
  for (const link of document.querySelectorAll("nav [data-step]")) {
    link.setAttribute("aria-current", String(link.getAttribute("data-step") === id && "step"));
  }
  const heading = /** @type {HTMLElement} */ (byId(id).querySelector("h1"));
  heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
  window.scrollTo(0, 0);
}

/**
 * Brings a part of any step into view, and puts the keyboard there.
 * @param {Element} part
 */
export function reveal(part) {
  showStep(/** @type {Element} */ (part.closest("main > section")).id);
  for (let around = part.closest("details"); around;) {
    around.open = true;
    around = /** @type {Element} */ (around.parentElement).closest("details");
  }
  const control = /** @type {HTMLElement | null} */ (part.querySelector("input, select, textarea"));
  if (control) {
    control.focus({ preventScroll: true });
  }
  part.scrollIntoView({ block: "center" });
}

export function setUpSteps() {
  for (const link of document.querySelectorAll("[data-step]")) {
    link.addEventListener("click", () => showStep(link.getAttribute("data-step") || ""));
  }
}
