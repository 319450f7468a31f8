// The import preview. htmx asks for the form again at each change and morphs it
// in place, so that the focus stays; this keeps the controls and the map in step.
import type { NetworkMap } from "./map/element";

const typingPause = 400;

export function followPreview(): void {
  const form = document.querySelector<HTMLFormElement>("#preview");
  if (!form) return;
  let timer = 0;
  form.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.type !== "text") return;
    clearTimeout(timer);
    timer = setTimeout(() => form.dispatchEvent(new Event("change")), typingPause);
  });
  document.addEventListener("htmx:after:swap", () => {
    showServersChoices(form);
    redraw(form.dataset.map!);
  });
}

// A morph changes attributes, which a control ignores once the user has touched it.
function showServersChoices(form: HTMLFormElement): void {
  for (const select of form.querySelectorAll("select")) {
    select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.defaultSelected));
  }
  for (const box of form.querySelectorAll<HTMLInputElement>("[type=checkbox], [type=radio]")) box.checked = box.defaultChecked;
}

function redraw(src: string): void {
  const old = document.querySelector<NetworkMap>("network-map")!;
  if (old.dataset.src === src) return;
  const fresh = document.createElement("network-map");
  Object.assign(fresh.dataset, { src, baseMap: old.dataset.baseMap });
  // A browser has few WebGL contexts to give.
  old.map?.remove();
  old.replaceWith(fresh);
}
