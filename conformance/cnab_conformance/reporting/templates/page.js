"use strict";
// Filters the items, and opens what a link points to. The page can be read without it.
const form = document.querySelector(".filters");
const items = [...document.querySelectorAll("[data-item]")];
const texts = new Map();

function searchable(item) {
  if (!texts.has(item)) {
    const copy = item.cloneNode(true);
    copy.querySelectorAll("[data-unsearched]").forEach((part) => part.remove());
    texts.set(item, copy.textContent.toLowerCase());
  }
  return texts.get(item);
}

function filter() {
  const { words, ...choices } = Object.fromEntries(new FormData(form));
  const wanted = words.toLowerCase().split(/\s+/).filter(Boolean);
  for (const item of items) {
    const chosen = Object.entries(choices).every(([name, value]) => !value || item.dataset[name].split(" ").includes(value));
    item.hidden = !chosen || !wanted.every((word) => searchable(item).includes(word));
  }
  const shown = items.filter((item) => !item.hidden).length;
  document.getElementById("shown").textContent = shown < items.length ? `${shown} of ${items.length} requirements match.` : "";
}

function reveal() {
  const target = document.querySelector(":target") ?? document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!target) return;
  if (target.closest("[hidden]")) {
    form.reset();
    filter();
  }
  for (let part = target.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  target.querySelector("summary")?.focus({ preventScroll: true });
  target.scrollIntoView();
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = "Copied";
  });
}
form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== form.words) {
    event.preventDefault();
    form.words.focus();
  }
});
addEventListener("hashchange", reveal);
// A browser restores the form when the reader comes back to the page.
addEventListener("pageshow", filter);
reveal();
