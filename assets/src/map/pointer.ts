import { type Map as MapLibre, type MapMouseEvent, Popup } from "maplibre-gl";
import { pickable } from "./layers";
import type { Selection } from "./network";

interface Picked extends Selection {
  name: string;
  detail: string;
  faded?: boolean;
}

/** Finds the feature under the pointer. What is isolated wins over what is faded. */
function pick(map: MapLibre, { point: { x, y } }: MapMouseEvent): Picked | undefined {
  const layers = pickable.filter((id) => map.getLayer(id));
  const reach = 5;
  const found = map
    .queryRenderedFeatures([[x - reach, y - reach], [x + reach, y + reach]], { layers })
    .map((feature) => feature.properties as Picked);
  return found.find((each) => !each.faded) ?? found[0];
}

/** Names what is under the pointer, and reports clicks. A click on nothing selects the whole. */
export function followPointer(map: MapLibre, select: (selection: Selection) => void): void {
  const tip = new Popup({ closeButton: false, closeOnClick: false, offset: 12, maxWidth: "320px" });
  const describe = (event: MapMouseEvent): Picked | undefined => {
    const picked = pick(map, event);
    map.getCanvas().style.cursor = picked?.site || picked?.tour ? "pointer" : "";
    if (!picked) {
      tip.remove();
      return undefined;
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
  map.on("mousemove", describe);
  map.on("mouseout", () => tip.remove());
  map.on("movestart", () => tip.remove());
  map.on("click", (event) => {
    const picked = describe(event);
    if (!picked || picked.site || picked.tour) select({ site: picked?.site, tour: picked?.tour });
  });
}
