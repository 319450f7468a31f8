import type { IControl } from "maplibre-gl";
import type { Network } from "./network";

/** Explains the shapes that a network's map has. */
export function legend(network: Network): IControl {
  const states = new Set(network.sites.map((site) => site.state));
  const entries: [shown: boolean, className: string, text: string][] = [
    [states.has("candidate"), "site", "Candidate site"],
    [states.has("open") || states.has("overloaded"), "site", "Open site"],
    [states.has("closed"), "closed", "Not opened"],
    [network.clients.length > 0, "client", "Client"],
    [network.tours.length > 0, "tour-line", "Tour"],
  ];
  const box = document.createElement("div");
  box.className = "maplibregl-ctrl legend";
  for (const [shown, className, textContent] of entries) {
    if (shown) box.append(Object.assign(document.createElement("span"), { className, textContent }));
  }
  return { onAdd: () => box, onRemove: () => box.remove() };
}
