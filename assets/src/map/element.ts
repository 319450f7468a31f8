import type { FeatureCollection } from "geojson";
import { type GeoJSONSource, LngLatBounds, Map as MapLibre, NavigationControl, ScaleControl, setWorkerUrl, type StyleSpecification } from "maplibre-gl";
import { gridStyle, loadLand, offlineStyle, outsideStyle } from "./backdrop";
import { featuresOf } from "./features";
import { overlay, siteIcon, sourceId } from "./layers";
import { Legend } from "./legend";
import { isolatedTours, lineOf, type Network, pointsOf } from "./network";
import { followPointer } from "./pointer";
import { extentOf, type Projection, projectionFor } from "./projection";
import { currentSelection, onSelection, selectionQuery } from "./selection";
import { darkScheme } from "./theme";
import { refreshTiles, withTiles } from "./tiles";
import { tools } from "./tools";

setWorkerUrl("/assets/map-worker.js");

/** The zoom at which the coarse coastline starts to look wrong. */
const fineLandZoom = 6.5;

/**
 * <network-map data-src data-base-map data-tool> draws the network at data-src, and
 * lets the tool of that name answer the pointer. It has aria-busy="false" once all
 * that it was asked to show is drawn.
 */
export class NetworkMap extends HTMLElement {
  map?: MapLibre;
  network!: Network;
  /** It stays as first chosen, so that an edit does not shift a planar map. */
  projection!: Projection;
  private outside?: StyleSpecification;
  private land?: FeatureCollection;
  private legend = new Legend();
  private loads = 0;

  connectedCallback(): void {
    this.attempt(() => this.start());
    document.addEventListener("places-changed", () => this.attempt(() => (this.map ? this.reload() : this.start())));
  }

  private attempt(work: () => Promise<void>): void {
    this.ariaBusy = "true";
    this.querySelector(".empty")?.remove();
    work().catch((error: unknown) => {
      this.say(this.map || !this.network ? "The map's data could not be fetched. Load the page again." : "The map could not be drawn. It needs a browser with WebGL.");
      console.warn(error);
    });
  }

  /** Fetches the network. It gives false if a later request has overtaken this one. */
  private async load(): Promise<boolean> {
    const load = ++this.loads;
    const response = await fetch(this.dataset.src! + selectionQuery(currentSelection()));
    if (!response.ok) throw new Error(`the map's data has the status ${response.status}`);
    const network = (await response.json()) as Network;
    if (load === this.loads) this.network = network;
    return load === this.loads;
  }

  private async start(): Promise<void> {
    if (!(await this.load())) return;
    if (pointsOf(this.network).length === 0) return this.say("Your clients and sites will appear here.");
    this.projection = projectionFor(this.network);
    if (!this.network.planar) {
      if (this.dataset.baseMap) this.outside = await outsideStyle(this.dataset.baseMap);
      if (!this.outside) this.land = await loadLand("coarse");
    }
    // The map keeps each glyph as first drawn.
    await document.fonts.ready;
    if (!this.map) this.draw();
  }

  private draw(): void {
    const still = this.dataset.tool === "still";
    const map = new MapLibre({
      container: this,
      style: this.drawing(),
      bounds: this.bounds(),
      fitBoundsOptions: this.framing(),
      attributionControl: { compact: false },
      renderWorldCopies: !this.network.planar,
      dragRotate: false,
      touchPitch: false,
      fadeDuration: 0,
      locale: { "Map.Title": this.dataset.label || "Map" },
      // A printer gets the canvas as it is, and has finer dots than a screen.
      ...(still && { canvasContextAttributes: { preserveDrawingBuffer: true }, pixelRatio: 2.5 }),
    });
    this.map = map;
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new NavigationControl({ showCompass: false }));
    map.addControl(this.legend, "top-left");
    this.legend.explain(this.network);
    if (!this.network.planar) map.addControl(new ScaleControl());
    map.setMissingStyleImageResolver((id) => {
      if (id.startsWith("site:")) map.addImage(id, siteIcon(id), { pixelRatio: 2 });
    });
    map.on("idle", () => (this.ariaBusy = "false"));
    followPointer(this, map, (tools[this.dataset.tool ?? ""] ?? tools.isolate!)(this, map));
    onSelection(() => this.attempt(() => this.showSelection(map)));
    darkScheme.addEventListener("change", () => map.setStyle(this.drawing(), { diff: false }));
    if (this.land) this.refineLandWhenClose(map);
  }

  private drawing(): StyleSpecification {
    const backdrop = this.outside ?? (this.land ? offlineStyle(this.land) : gridStyle(extentOf(pointsOf(this.network)), this.projection.place));
    const selection = currentSelection();
    return overlay(withTiles(backdrop, this.network, this.projection, selection), featuresOf(this.network, this.projection.place, selection));
  }

  /** Draws the network again after it was changed here. */
  redraw(...names: string[]): void {
    for (const [name, data] of Object.entries(featuresOf(this.network, this.projection.place, currentSelection()))) {
      if (names.length === 0 || names.includes(name)) void this.map!.getSource<GeoJSONSource>(sourceId(name))?.setData(data);
    }
  }

  private async reload(): Promise<void> {
    const { tiles, draft } = this.network;
    if (!(await this.load())) return;
    this.network.draft = draft;
    if (!tiles !== !this.network.tiles) return void this.map!.setStyle(this.drawing(), { diff: false });
    refreshTiles(this.map!, this.network, this.projection, currentSelection());
    this.legend.explain(this.network);
    this.ariaBusy = "true";
    this.redraw();
  }

  private async showSelection(map: MapLibre): Promise<void> {
    if (this.network.tiles) await this.reload();
    else this.redraw();
    map.fitBounds(this.bounds(), { ...this.framing(), duration: 500 });
  }

  private refineLandWhenClose(map: MapLibre): void {
    const refine = async () => {
      if (map.getZoom() < fineLandZoom) return;
      map.off("zoomend", refine);
      this.land = await loadLand("fine");
      this.ariaBusy = "true";
      void map.getSource<GeoJSONSource>("land")?.setData(this.land);
    };
    map.on("zoomend", refine);
    map.once("load", refine);
  }

  private bounds(): LngLatBounds {
    const isolated = isolatedTours(this.network, currentSelection());
    const points = isolated?.length ? isolated.flatMap((tour) => lineOf(this.network, tour)) : pointsOf(this.network);
    return points.reduce((bounds, point) => bounds.extend(this.projection.place(point)), new LngLatBounds());
  }

  private framing() {
    const margin = Math.min(64, this.clientWidth / 12, this.clientHeight / 12);
    const legendHeight = 24;
    return { padding: { top: margin + legendHeight, bottom: margin, left: margin, right: margin }, maxZoom: 14 };
  }

  private say(textContent: string): void {
    this.append(Object.assign(document.createElement("p"), { className: "empty", textContent }));
    this.ariaBusy = "false";
  }
}
