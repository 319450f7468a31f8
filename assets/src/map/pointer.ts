import { type Map as MapLibre, type MapMouseEvent, Popup, type PointLike } from "maplibre-gl";
import type { NetworkMap } from "./element";
import type { Point, Selection } from "./network";
import { describe } from "./tiles";

/** What is under the pointer. `site` is set for an open site alone, and `candidate` for any. */
export interface Picked extends Selection {
  name: string;
  detail: string;
  candidate?: string;
  client?: string;
  faded?: boolean;
}

/** What a page does with the pointer. */
export interface Tool {
  cursor(picked?: Picked): string;
  click(picked: Picked | undefined, at: Point): void;
}

/** The layers that answer the pointer, the topmost first. */
const pickable = ["depot-stops", "depot-sites", "depot-clients", "depot-tours", "depot-tile-clients", "depot-tile-tours"];

/** Finds the feature at a pixel. What is isolated wins over what is faded. */
export function pick(element: NetworkMap, map: MapLibre, { x, y }: Point): Picked | undefined {
  const reach = 5;
  const around: [PointLike, PointLike] = [[x - reach, y - reach], [x + reach, y + reach]];
  const found = map
    .queryRenderedFeatures(around, { layers: pickable.filter((id) => map.getLayer(id)) })
    .map(({ properties, sourceLayer }) => ({ ...properties, ...(sourceLayer && describe(properties, element.network)) }) as Picked);
  return found.find((each) => !each.faded) ?? found[0];
}

/** Names what is under the pointer, and hands clicks to a tool. */
export function followPointer(element: NetworkMap, map: MapLibre, tool: Tool): void {
  const tip = new Popup({ closeButton: false, closeOnClick: false, offset: 12, maxWidth: "320px" });
  const show = (event: MapMouseEvent): Picked | undefined => {
    const picked = pick(element, map, event.point);
    map.getCanvas().style.cursor = tool.cursor(picked);
    if (!picked || event.originalEvent.buttons) {
      tip.remove();
      return picked;
    }
    const [name, detail] = [document.createElement("strong"), document.createElement("small")];
    name.textContent = picked.name;
    detail.textContent = picked.detail;
    const content = document.createElement("div");
    content.append(name, detail);
    tip.setLngLat(event.lngLat).setDOMContent(content);
    if (!tip.isOpen()) tip.addTo(map);
    return picked;
  };
  map.on("mousemove", show);
  map.on("mouseout", () => tip.remove());
  map.on("movestart", () => tip.remove());
  map.on("click", (event) => tool.click(show(event), element.projection.locate(event.lngLat)));
}
