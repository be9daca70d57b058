import { find } from "./dom.js";

/** @param {string} text */
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Filters the list of resources while the user types, and selects many at once.
 * @param {HTMLFormElement} form
 */
export function enhance(form) {
  const checkboxes = [...form.querySelectorAll("input")].filter((input) => input.name === "resource");
  const items = [...form.querySelectorAll("li")].map((item) => ({ item, words: fold(item.dataset.words ?? "") })).reverse();

  /** A resource with several languages appears in several groups. @param {HTMLInputElement[]} some @param {boolean} checked */
  const choose = (some, checked) => {
    const ids = new Set(some.map((c) => c.value));
    for (const c of checkboxes) if (ids.has(c.value)) c.checked = checked;
    const chosen = [...new Set(checkboxes.filter((c) => c.checked).map((c) => c.value))];
    find("#chosen", HTMLElement).textContent = String(chosen.length);
    return chosen;
  };
  /** @param {Element} within */
  const shown = (within) => checkboxes.filter((c) => within.contains(c) && c.closest("li")?.dataset.found !== "no" && !c.closest("[hidden]"));

  form.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLInputElement && target.name === "resource") choose([target], target.checked);
    if (!(target instanceof HTMLButtonElement)) return;
    if (target.id === "shown") choose(shown(form), true);
    if (target.id === "clear") choose(checkboxes, false);
    if (target.classList.contains("all")) {
      const group = shown(target.parentElement ?? form);
      choose(group, !group.every((c) => c.checked));
    }
  });

  // Changing the grouping loads another page, which must keep the selection.
  for (const link of document.querySelectorAll(".views a")) {
    link.addEventListener("click", () => {
      const address = new URL(link.getAttribute("href") ?? "", location.href);
      for (const name of ["resource", "exclude"]) address.searchParams.delete(name);
      for (const id of choose([], true)) address.searchParams.append("resource", id);
      link.setAttribute("href", address.href);
    });
  }

  const filter = find("#filter", HTMLInputElement);
  filter.form?.addEventListener("submit", (event) => event.preventDefault());
  filter.addEventListener("input", () => {
    const wanted = fold(filter.value).split(/\s+/);
    for (const { item, words } of items) {
      const found = wanted.every((word) => words.includes(word));
      item.dataset.found = found ? "yes" : "no";
      item.hidden = !found && !item.querySelector("li:not([hidden])");
    }
    const few = items.filter(({ item }) => !item.hidden).length <= 100;
    for (const group of form.querySelectorAll("details")) {
      group.hidden = !group.querySelector("li:not([hidden])");
      group.open = few && (filter.value !== "" || group.classList.contains("group"));
    }
  });
  choose([], true);
}
