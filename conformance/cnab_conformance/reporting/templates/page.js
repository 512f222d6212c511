"use strict";
// Filters the items, keeps the filters in the address, and opens what a link points to. The page can be read without it.
const form = document.querySelector(".filters");
const items = [...document.querySelectorAll("[data-item]")];
const columnBoxes = [...form.querySelectorAll("[data-shows]")];
const textOf = (parts) => [...parts].map((part) => part.textContent).join(" ").toLowerCase();
const mainTexts = new Map(items.map((item) => [item, textOf(item.querySelectorAll("[data-main]"))]));
const hiddenColumns = () => columnBoxes.filter((box) => !box.checked).map((box) => box.dataset.shows);

function differs(row) {
  const cells = [...row.querySelectorAll("td[data-value]")].filter((cell) => !cell.hidden);
  return new Set(cells.map((cell) => cell.dataset.value)).size > 1;
}

function filter() {
  const hidden = hiddenColumns();
  for (const part of document.querySelectorAll("[data-column]")) part.hidden = hidden.includes(part.dataset.column);
  const { words, differ, ...choices } = Object.fromEntries(new FormData(form));
  const wanted = words.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (text) => wanted.every((word) => text.includes(word));
  const chosen = items.filter((item) =>
    Object.entries(choices).every(([name, value]) => !value || item.dataset[name].split(" ").includes(value)) && (!differ || differs(item)));
  // Titles and rules come first. Cases and logs are searched only if none of those matches.
  const inMain = chosen.filter((item) => has(mainTexts.get(item)));
  const shown = new Set(inMain.length ? inMain : chosen.filter((item) => has(textOf([item]))));
  for (const item of items) item.hidden = !shown.has(item);
  const counts = [...new Set(items.map((item) => item.dataset.item))].map((kind) => {
    const all = items.filter((item) => item.dataset.item === kind);
    return `${all.filter((item) => !item.hidden).length} of ${all.length} ${kind}`;
  });
  const where = shown.size && !inMain.length ? ", in their cases or logs" : "";
  document.getElementById("shown").textContent = shown.size < items.length ? `${counts.join(" and ")} match${where}.` : "";
}

function writeAddress() {
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
  for (const column of hiddenColumns()) query.append("hide", column);
  const address = new URL(location);
  address.search = query;
  // A link to something that is now hidden would undo the filter.
  if (target()?.closest("[hidden]")) address.hash = "";
  history.replaceState(null, "", address);
}

function readAddress() {
  const query = new URLSearchParams(location.search);
  for (const field of form.querySelectorAll("[name]")) {
    const value = query.get(field.name) ?? "";
    if (field.type === "radio" || field.type === "checkbox") field.checked = field.value === value;
    else field.value = value;
  }
  for (const box of columnBoxes) box.checked = !query.getAll("hide").includes(box.dataset.shows);
  filter();
}

function target() {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return null;
  }
}

function reveal() {
  const wanted = target();
  if (!wanted) return;
  if (wanted.closest("[hidden]")) {
    form.reset();
    filter();
    writeAddress();
  }
  for (let part = wanted.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  wanted.closest("details")?.querySelector("summary").focus({ preventScroll: true });
  wanted.scrollIntoView();
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = "Copied";
  });
}
form.hidden = false;
form.addEventListener("input", () => {
  filter();
  writeAddress();
});
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== form.words) {
    event.preventDefault();
    form.words.focus();
  }
});
addEventListener("popstate", readAddress);
addEventListener("hashchange", reveal);
// The browser takes the focus away again when it has found the target itself.
addEventListener("load", reveal);
// A browser restores the form when the reader comes back to the page.
addEventListener("pageshow", readAddress);
readAddress();
reveal();
