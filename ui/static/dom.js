/**
 * Makes an element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Returns the element that a template is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${selector}`);
}

/**
 * Returns a function that calls the API after a pause in typing. Each call cancels the previous one.
 * @template T
 * @param {string} route
 * @param {(reply: T) => void} use
 * @returns {(params: Record<string, string> | string[][] | null) => void}
 */
export function latest(route, use) {
  let turn = 0;
  return (params) => {
    const mine = ++turn;
    setTimeout(async () => {
      if (mine !== turn || !params) return;
      const reply = await fetch(`${route}?${new URLSearchParams(params)}`).catch(() => null);
      const value = reply?.ok && (await reply.json());
      if (value && mine === turn) use(value);
    }, 120);
  };
}
