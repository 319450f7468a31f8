// The panel of the plan page owns the selection, and the URL records it. The
// map asks for a new panel, and follows whichever panel arrives.
import htmx from "htmx.org";
import type { Selection } from "./network";

const panel = () => document.querySelector<HTMLElement>("#selection");

export function currentSelection(): Selection {
  const { site, tour } = panel()?.dataset ?? {};
  return { site, tour: tour === undefined ? undefined : Number(tour) };
}

export function selectionQuery({ site, tour }: Selection): string {
  return tour ? `?tour=${tour}` : site ? `?${new URLSearchParams({ site })}` : "";
}

export function requestSelection(selection: Selection): void {
  const path = panel()?.dataset.path;
  if (!path) return;
  const query = selectionQuery(selection);
  if (query === location.search) return;
  void htmx.ajax("GET", path + query, { target: "#selection", select: "#selection", swap: "outerHTML", push: "true" });
}

export function onSelection(listener: () => void): void {
  let known = panel();
  document.addEventListener("htmx:after:swap", () => {
    if (panel() === known) return;
    known = panel();
    // The link that had the focus went with the old panel.
    if (document.activeElement === document.body) known?.focus({ preventScroll: true });
    listener();
  });
}
