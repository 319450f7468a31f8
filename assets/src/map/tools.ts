// What the map does on each kind of page. Every one of these has a form or a link
// that does the same from the keyboard.
import type { Map as MapLibre } from "maplibre-gl";
import { editPlaces } from "./editing";
import type { NetworkMap } from "./element";
import type { Tool } from "./pointer";
import { requestSelection } from "./selection";
import { whatIf } from "./whatif";

const passive: Tool = { cursor: () => "", click: () => undefined };

export const tools: Record<string, (element: NetworkMap, map: MapLibre) => Tool> = {
  /** A click isolates a site or a tour, and one on nothing shows the whole. */
  isolate: () => ({
    cursor: (picked) => (picked?.site || picked?.tour ? "pointer" : ""),
    click(picked) {
      if (!picked || picked.site || picked.tour) requestSelection({ site: picked?.site, tour: picked?.tour });
    },
  }),
  sites: (element, map) => (followLocate(element, map), editPlaces(element, map, "candidate")),
  clients: (element, map) => (followLocate(element, map), editPlaces(element, map, "client")),
  "what-if": whatIf,
  tick: (element) => {
    const boxes = [...document.querySelectorAll<HTMLInputElement>("[name=site]")];
    const show = () => {
      const ticked = new Set(boxes.filter((box) => box.checked).map((box) => box.value));
      for (const site of element.network.sites) site.state = ticked.has(site.id) ? "open" : "closed";
      element.redraw("sites");
    };
    document.addEventListener("change", show);
    element.map!.once("load", show);
    return {
      cursor: (picked) => (picked?.candidate ? "pointer" : ""),
      click: (picked) => boxes.find((box) => box.value === picked?.candidate)?.click(),
    };
  },
  linked: (element, map) => (followLocate(element, map), link(element, map), passive),
  locate: (element, map) => (followLocate(element, map), passive),
  still: () => passive,
};

/** A button of the class "locate" takes the map to its place, and rings it. */
function followLocate(element: NetworkMap, map: MapLibre): void {
  const closeZoom = map.getZoom() + (element.network.tiles ? 5 : 2);
  document.addEventListener("click", ({ target }) => {
    const { x, y } = (target as HTMLElement).closest<HTMLElement>(".locate")?.dataset ?? {};
    if (x === undefined || y === undefined) return;
    const at = { x: Number(x), y: Number(y) };
    element.network.draft = [at];
    element.redraw("draft");
    element.scrollIntoView({ block: "nearest" });
    map.jumpTo({ center: element.projection.place(at), zoom: Math.max(map.getZoom(), closeZoom) });
  });
}

let following = false;

/** Keeps the page's other map on the same view. */
function link(element: NetworkMap, map: MapLibre): void {
  map.on("move", () => {
    if (following) return;
    following = true;
    for (const other of document.querySelectorAll<NetworkMap>("network-map")) {
      if (other !== element && other.network?.planar === element.network.planar) other.map?.jumpTo({ center: map.getCenter(), zoom: map.getZoom() });
    }
    following = false;
  });
}
