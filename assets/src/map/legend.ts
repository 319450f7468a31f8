import type { IControl } from "maplibre-gl";
import type { Network } from "./network";

/** Explains the shapes that a network's map has. */
export class Legend implements IControl {
  private box = Object.assign(document.createElement("div"), { className: "maplibregl-ctrl legend" });

  explain({ sites, clients, tours, tiles }: Network): void {
    const states = new Set(sites.map((site) => site.state));
    const entries: [shown: boolean, className: string, text: string][] = [
      [states.has("candidate"), "site", "Candidate site"],
      [states.has("proposed"), "proposed", "Suggested"],
      [states.has("open") || states.has("overloaded"), "site", "Open site"],
      [states.has("closed"), "closed", "Not opened"],
      [states.has("off"), "closed", "Off"],
      [clients.length > 0 || !!tiles, "client", "Client"],
      [clients.some((client) => client.moved) || !!tiles?.url.includes("against="), "moved", "Moves"],
      [tours.length > 0 || !!tiles?.hasTours, "tour-line", "Tour"],
    ];
    this.box.replaceChildren(
      ...entries.filter(([shown]) => shown).map(([, className, textContent]) => Object.assign(document.createElement("span"), { className, textContent })),
    );
  }

  onAdd(): HTMLElement {
    return this.box;
  }

  onRemove(): void {
    this.box.remove();
  }
}
