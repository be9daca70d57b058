// Parts of a word's page that must not delay it are pages of their own, and links to them. This replaces
// each link with the main part of its page. If that fails, the link stays.

/** @param {HTMLAnchorElement} link */
export async function embed(link) {
  const place = link.parentElement;
  place?.setAttribute("aria-busy", "true");
  const reply = await fetch(link.dataset.source ?? link.href).catch(() => null);
  const html = reply?.ok ? await reply.text().catch(() => "") : "";
  const part = new DOMParser().parseFromString(html, "text/html").getElementById("embedded");
  place?.removeAttribute("aria-busy");
  if (!part) return;
  part.removeAttribute("id");
  place?.replaceWith(part);
}
