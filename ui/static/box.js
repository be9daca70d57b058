import { find, latest, make } from "./dom.js";

/**
 * Adds suggestions to the search box, and a query builder that stays in sync with it.
 * @param {HTMLFormElement} form
 */
export function enhance(form) {
  const input = find("#query", HTMLInputElement);
  const list = find("#suggestions", HTMLDataListElement);
  /** @param {string[]} words */
  const offer = (words) => list.replaceChildren(...words.map((value) => make("option", { value })));
  const suggest = latest(`${form.dataset.api}suggest`, offer);
  input.addEventListener("input", () => {
    const plain = /^[^=()[\]"*?]{2,80}$/.test(input.value);
    if (!plain) offer([]);
    suggest(plain ? { prefix: input.value } : null);
  });

  const toggle = find("#build", HTMLButtonElement);
  const panel = find("#builder", HTMLElement);
  /** @type {Promise<() => void> | undefined} */
  let builder;
  /** @param {boolean} open */
  const show = async (open) => {
    toggle.ariaExpanded = String(open);
    panel.hidden = !open;
    if (!open) return;
    builder ??= import("./builder.js").then((m) => m.attach(panel, input, `${form.dataset.api}query`));
    (await builder)();
  };
  toggle.addEventListener("click", () => show(toggle.ariaExpanded !== "true"));
  show(toggle.ariaExpanded === "true");
}
