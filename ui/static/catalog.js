import { find, latest, make } from "./dom.js";

/**
 * Completes the catalogue's search box, with the number of hits that each word would give.
 * @param {HTMLFormElement} form
 */
export function enhance(form) {
  const input = find("#query", HTMLInputElement);
  const list = find("#suggestions", HTMLDataListElement);
  const numbers = new Intl.NumberFormat(document.documentElement.lang);
  /** @param {{text: string, count: number}[]} completions */
  const offer = (completions) => list.replaceChildren(...completions.map((c) => make("option", { value: c.text, label: numbers.format(c.count) })));
  const complete = latest(form.dataset.api ?? "", offer);
  form.addEventListener("input", () => {
    const steps = [...new FormData(form)].map(([name, value]) => [name === "add" ? "text" : name, String(value)]);
    if (input.value.length < 2) offer([]);
    complete(input.value.length < 2 ? null : steps);
  });
}
