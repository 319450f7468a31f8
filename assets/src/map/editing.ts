// The map beside the table of clients or sites.
import type { Map as MapLibre, MapMouseEvent, MapTouchEvent } from "maplibre-gl";
import { postChange, showTable } from "../table";
import type { NetworkMap } from "./element";
import type { Point } from "./network";
import { pick, type Tool } from "./pointer";

const field = (name: string) => document.querySelector<HTMLInputElement>(`#new-place [name=${name}]`);

/** A click on a place finds its row, and one elsewhere places a new one. */
export function editPlaces(element: NetworkMap, map: MapLibre, kind: "candidate" | "client"): Tool {
  if (kind === "candidate") dragSites(element, map);
  const showDraft = () => {
    const [x, y] = [parseFloat(field("x")?.value ?? ""), parseFloat(field("y")?.value ?? "")];
    element.network.draft = Number.isNaN(x + y) ? undefined : [{ x, y }];
    element.redraw("draft");
  };
  document.addEventListener("htmx:after:swap", showDraft);
  document.addEventListener("input", () => field("x") && showDraft());
  return {
    cursor: (picked) => (!picked?.[kind] ? "crosshair" : kind === "candidate" ? "move" : "pointer"),
    click(picked, at) {
      const [id, x, y] = [picked?.[kind], field("x"), field("y")];
      if (x && y) {
        [x.value, y.value] = [String(at.x), String(at.y)];
        showDraft();
      } else if (id) {
        void findRow(id);
      } else {
        void showTable({ add: "", x: String(at.x), y: String(at.y) });
      }
    },
  };
}

async function findRow(id: string): Promise<void> {
  const find = () => [...document.querySelectorAll<HTMLInputElement>("#rows [name=place]")].find((input) => input.value === id);
  if (!find()) await showTable({ only: id });
  const cell = find()?.closest("tbody")?.querySelector<HTMLElement>(".cell");
  cell?.scrollIntoView({ block: "center" });
  cell?.focus();
}

/** A press that moves fewer pixels than this is a click. */
const dragStart = 4;

function dragSites(element: NetworkMap, map: MapLibre): void {
  const press = (start: MapMouseEvent | MapTouchEvent) => {
    const id = pick(element, map, start.point)?.candidate;
    const site = element.network.sites.find((each) => each.id === id);
    if (!site || (start.originalEvent instanceof MouseEvent && start.originalEvent.button !== 0)) return;
    start.preventDefault();
    const [was, listening] = [{ x: site.x, y: site.y }, new AbortController()];
    let moved = false;
    const place = (at: Point) => {
      Object.assign(site, at);
      element.redraw("sites");
    };
    const follow = (event: MapMouseEvent | MapTouchEvent) => {
      moved ||= event.point.dist(start.point) >= dragStart;
      if (moved) place(element.projection.locate(event.lngLat));
    };
    const end = (event: Event) => {
      if (event instanceof KeyboardEvent && event.key !== "Escape") return;
      listening.abort();
      map.off("mousemove", follow).off("touchmove", follow);
      if (!moved) return;
      if (event.type !== "pointerup") return place(was);
      void postChange("move", { place: site.id, x: String(site.x), y: String(site.y), was: JSON.stringify({ x: String(was.x), y: String(was.y) }) });
    };
    map.on("mousemove", follow);
    map.on("touchmove", follow);
    for (const name of ["pointerup", "pointercancel", "keydown"]) addEventListener(name, end, { signal: listening.signal });
  };
  map.on("mousedown", press);
  map.on("touchstart", press);
}
