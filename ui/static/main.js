// Every page works without this. Each module is loaded only on the pages that use it.

const box = document.getElementById("search");
if (box instanceof HTMLFormElement) import("./box.js").then((m) => m.enhance(box));

const finder = document.getElementById("find");
if (finder instanceof HTMLFormElement) import("./catalog.js").then((m) => m.enhance(finder));

const selection = document.getElementById("selection");
if (selection instanceof HTMLFormElement) import("./picker.js").then((m) => m.enhance(selection));

for (const link of document.querySelectorAll(":is(#results, aside) a.embed")) {
  if (link instanceof HTMLAnchorElement) import("./embed.js").then((m) => m.embed(link));
}

if (document.querySelector(".operation")) import("./try.js").then((m) => m.enhance());

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const recording = event.target.closest("a.play");
  if (recording instanceof HTMLAnchorElement) {
    event.preventDefault();
    new Audio(recording.href).play().catch(() => window.open(recording.href, "_blank", "noopener"));
  }
  const sentence = event.target.closest(".kwic td:is(.left, .keyword, .right)")?.parentElement?.querySelector("details");
  if (sentence && getSelection()?.isCollapsed) sentence.open = !sentence.open;
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(event.target)) menu.removeAttribute("open");
  }
});

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (event.key !== "Escape" || !menu) return;
  menu.removeAttribute("open");
  menu.querySelector("summary")?.focus();
});

for (const group of document.querySelectorAll("fieldset[data-most]")) {
  const limit = () => {
    const full = group.querySelectorAll(":checked").length >= Number(group.getAttribute("data-most"));
    for (const checkbox of group.querySelectorAll("input")) checkbox.disabled = full && !checkbox.checked;
  };
  group.addEventListener("change", limit);
  limit();
}
