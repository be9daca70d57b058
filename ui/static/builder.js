import { latest, make } from "./dom.js";
import { fcsql } from "./fcsql.js";
import { lexcql } from "./lexcql.js";

/**
 * A node of a query, as the API's check returns it.
 * @typedef {{op?: string, operands?: Tree[], min?: number, max?: number, field?: string, relation?: string, modifiers?: string[], term?: string}} Tree
 */

/**
 * A query language, and the model in which a builder edits it.
 * @template Model
 * @typedef {object} Language
 * @property {(kit: Kit) => Model} blank
 * @property {(tree: Tree) => Model | undefined} read returns undefined if the builder cannot show the query
 * @property {(model: Model) => string} write
 * @property {(model: Model, kit: Kit) => Node[]} draw
 */

/** The controls of a builder. Each changes the model, and then updates the query text. */
export class Kit {
  /** @param {{choices: string[][], words: Record<string, string>}} data @param {(redraw: boolean) => void} changed */
  constructor(data, changed) {
    this.choices = data.choices;
    this.words = data.words;
    this.changed = changed;
  }

  /**
   * A value that is not among the options is added to them, so that nothing typed is lost.
   * @param {string} label @param {string[][]} options @param {string} value @param {(value: string) => void} set
   */
  select(label, options, value, set) {
    const all = options.some(([v]) => v === value) ? options : [...options, [value, value]];
    const select = make("select", { ariaLabel: this.words[label] }, ...all.map(([v, text]) => make("option", { value: v, selected: v === value }, text)));
    select.addEventListener("change", () => {
      set(select.value);
      this.changed(false);
    });
    return select;
  }

  /** @param {Record<string, string>} words the key of a word for each value @returns {string[][]} */
  options(words) {
    return Object.entries(words).map(([value, key]) => [value, this.words[key]]);
  }

  /** @param {string} value @param {(value: string) => void} set */
  input(value, set) {
    const input = make("input", { value, dir: "auto", ariaLabel: this.words.value, autocapitalize: "none" });
    input.setAttribute("form", "search");
    input.addEventListener("input", () => {
      set(input.value);
      this.changed(false);
    });
    return input;
  }

  /** @param {string} label @param {() => void} act */
  button(label, act) {
    const button = make("button", { type: "button", className: `plain ${label}` }, this.words[label]);
    button.addEventListener("click", () => {
      act();
      this.changed(true);
    });
    return button;
  }

  /** @param {(Node | false)[]} controls */
  row(...controls) {
    return make("div", { className: "row" }, ...controls.filter((c) => c !== false));
  }
}

/**
 * @param {HTMLElement} panel @param {HTMLInputElement} input @param {string} check the route that parses a query
 * @returns {() => void} has the builder read the text
 */
export function attach(panel, input, check) {
  return panel.dataset.type === "fcs" ? link(fcsql, panel, input, check) : link(lexcql, panel, input, check);
}

/**
 * @template Model
 * @param {Language<Model>} language @param {HTMLElement} panel @param {HTMLInputElement} input @param {string} check
 */
function link(language, panel, input, check) {
  /** @type {Model | undefined} */
  let model;
  const kit = new Kit(JSON.parse(panel.dataset.builder ?? ""), (redraw) => {
    parse(null);
    if (model) input.value = language.write(model);
    if (!redraw) return;
    const before = [...panel.querySelectorAll("input, button")].indexOf(document.activeElement ?? panel);
    draw();
    const inputs = [...panel.querySelectorAll("input, button")].slice(Math.max(before - 1, 0)).filter((e) => e instanceof HTMLInputElement);
    (inputs.find((e) => e.value === "") ?? panel.querySelector("input"))?.focus();
  });
  const draw = () => panel.replaceChildren(...(model ? language.draw(model, kit) : [make("p", {}, kit.words.tooComplex)]));
  const parse = latest(check, (/** @type {{tree?: Tree}} */ { tree }) => {
    // While the query is invalid, for example during typing, the builder keeps its state.
    if (tree) model = language.read(tree);
    draw();
  });
  const read = () => {
    const text = input.value.trim();
    const type = panel.dataset.type ?? "lex";
    if (panel.hidden) return;
    if (!text || !panel.hasChildNodes()) model = language.blank(kit);
    if (!text) draw();
    // In corpora, plain words are the sequence of those words.
    const query = type === "fcs" && !/["'[]/.test(text) ? text.replace(/\S+/g, '"$&"') : text;
    parse(text ? { query, type } : null);
  };
  input.addEventListener("input", read);
  return read;
}
