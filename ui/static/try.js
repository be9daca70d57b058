import { find } from "./dom.js";

const longest = 100_000;

/** Sends the forms of the API's reference, and shows each reply under its form. */
export function enhance() {
  for (const form of document.querySelectorAll(".operation form")) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (form instanceof HTMLFormElement) send(form, find(".reply", HTMLElement, form));
    });
  }
}

/** @param {HTMLFormElement} form @param {HTMLElement} output */
async function send(form, output) {
  const address = new URL(form.getAttribute("action") ?? "", location.href);
  for (const [name, value] of new FormData(form)) {
    const inPath = encodeURI(`{${name}}`);
    if (address.pathname.includes(inPath)) address.pathname = address.pathname.replace(inPath, encodeURIComponent(String(value)));
    else if (value) address.searchParams.append(name, String(value));
  }
  const request = `${form.dataset.method} ${address}\n`;
  output.hidden = false;
  output.textContent = request;
  try {
    const text = form.querySelector("textarea");
    const reply = await fetch(address, { method: form.dataset.method, body: text?.value, headers: text ? { "Content-Type": text.dataset.type ?? "" } : {} });
    const type = reply.headers.get("Content-Type") ?? "";
    let body = /text|json|xml(?!f)|bib/.test(type) ? await reply.text() : `${(await reply.blob()).size} bytes`;
    if (type.endsWith("json")) body = JSON.stringify(JSON.parse(body), null, 2);
    output.textContent = `${request}${reply.status} ${type}\n\n${body.slice(0, longest)}${body.length > longest ? "…" : ""}`;
  } catch (error) {
    output.textContent = `${request}${error}`;
  }
}
