// A slow search streams its page: templates with the hits so far, each followed by a marker that
// it is complete, and finally the merged result. Hits are only ever appended. The merged result
// replaces them only if that moves nothing on the page, or when the user asks.

import { find } from "./dom.js";

let batches = 0;

/** @param {HTMLElement} live @param {HTMLTemplateElement} beat */
function showBeat(live, beat) {
  Object.assign(find("progress", HTMLProgressElement, live), { max: Number(beat.dataset.asked) || 1, value: Number(beat.dataset.done) });
  find("#status", HTMLElement).textContent = beat.dataset.status ?? "";
  find("#awaited", HTMLElement).textContent = beat.dataset.awaited ?? "";
  if (beat.content.childElementCount > 0) {
    batches++;
    live.classList.add("read");
    find(".column", HTMLElement, live).append(beat.content);
  }
  beat.remove();
}

/** @param {HTMLElement} live @param {"done" | "partial" | "stopped"} how */
function end(live, how) {
  const status = find("#status", HTMLElement);
  status.textContent = status.dataset[how] ?? "";
  for (const control of live.querySelectorAll("progress, #stop, #awaited")) control.remove();
}

/** @param {HTMLElement} live @param {HTMLElement} results */
function finish(live, results) {
  const column = find(".column", HTMLElement, live);
  const merged = find(".column", HTMLElement, results);
  /** @param {Element} within */
  const hits = (within) => [...within.querySelectorAll(":scope > :not(p)")];
  const partial = "partial" in results.dataset;
  if (partial) import("./main.js"); // it would wait for the end of the page, which late answers delay
  if (batches === 0) return live.remove();
  if (hits(column).map((e) => e.textContent).join() === hits(merged).map((e) => e.textContent).join()) {
    // Reusing the elements preserves what the user has opened or selected.
    column.append(...merged.querySelectorAll(":scope > p"));
    find(".bar", HTMLElement, live).replaceWith(find(".bar", HTMLElement, results));
    live.append(find("aside", HTMLElement, results));
    live.className = results.className;
    results.remove();
    live.id = "results";
    return;
  }
  end(live, partial ? "partial" : "done");
  const button = find("#merge", HTMLButtonElement);
  const sidebar = find("aside", HTMLElement, results);
  live.append(sidebar);
  button.hidden = false;
  button.addEventListener("click", () => {
    results.append(sidebar);
    live.remove();
    results.tabIndex = -1;
    results.focus({ preventScroll: true });
    scrollTo(0, 0);
  });
}

function update() {
  const live = document.getElementById("live");
  if (!live) return;
  for (const mark of document.querySelectorAll(".beat")) {
    const part = mark.previousElementSibling;
    mark.remove();
    if (part instanceof HTMLTemplateElement) showBeat(live, part);
    else if (part instanceof HTMLElement && part.id === "results") finish(live, part);
  }
}

const parts = new MutationObserver(update);
parts.observe(document, { childList: true, subtree: true });
addEventListener("load", () => parts.disconnect());
update();

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element) || event.target.id !== "stop") return;
  window.stop();
  end(find("#live", HTMLElement), "stopped");
  import("./main.js"); // it would have run at the end of the page
});
