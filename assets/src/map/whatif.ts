// The map beside a scenario's changes. It fills in their forms.
import type { Map as MapLibre } from "maplibre-gl";
import type { NetworkMap } from "./element";
import type { Point } from "./network";
import type { Tool } from "./pointer";

/** A click adds a corner while an area is asked for, and otherwise chooses a site. */
export function whatIf(element: NetworkMap, map: MapLibre): Tool {
  const where = document.querySelector<HTMLSelectElement>("#where")!;
  const corners = document.querySelector<HTMLTextAreaElement>("#area")!;
  const sites = document.querySelector<HTMLSelectElement>("#site")!;
  const { planar } = element.network;
  const drawing = () => where.value === "area";
  const lines = () => corners.value.split("\n").filter((line) => line.trim());
  const read = (line: string): Point => {
    const [first = NaN, second = NaN] = line.trim().split(/[,;\s]+/).map(Number);
    return planar ? { x: first, y: second } : { x: second, y: first };
  };
  const show = () => {
    element.network.draft = drawing() ? lines().map(read).filter(({ x, y }) => Number.isFinite(x + y)) : undefined;
    element.redraw("draft");
    if (drawing()) map.doubleClickZoom.disable();
    else map.doubleClickZoom.enable();
  };
  const write = (list: string[]) => {
    corners.value = list.join("\n");
    corners.scrollTop = corners.scrollHeight;
    show();
  };
  where.addEventListener("change", show);
  corners.addEventListener("input", show);
  map.once("load", show);
  document.querySelector("#drop-corner")!.addEventListener("click", () => write(lines().slice(0, -1)));
  return {
    cursor: (picked) => (drawing() ? "crosshair" : picked?.candidate ? "pointer" : ""),
    click(picked, { x, y }) {
      if (drawing()) {
        // Near the 180th meridian, a corner stays on the side of the one before.
        const before = element.network.draft?.at(-1)?.x ?? x;
        write([...lines(), planar ? `${x}, ${y}` : `${y}, ${Number((x + 360 * Math.round((before - x) / 360)).toFixed(5))}`]);
      } else if (picked?.candidate) {
        sites.value = picked.candidate;
        document.querySelector<HTMLElement>("#site_state")!.focus();
      }
    },
  };
}
