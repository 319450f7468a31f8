import type { FeatureCollection } from "geojson";
import { type GeoJSONSource, LngLatBounds, Map as MapLibre, NavigationControl, ScaleControl, setWorkerUrl, type StyleSpecification } from "maplibre-gl";
import { gridStyle, loadLand, offlineStyle, outsideStyle } from "./backdrop";
import { featuresOf } from "./features";
import { overlay, siteIcon, sourceId } from "./layers";
import { legend } from "./legend";
import { isolatedTours, lineOf, type Network } from "./network";
import { followPointer } from "./pointer";
import { extentOf, type Projection, projectionFor } from "./projection";
import { currentSelection, onSelection, requestSelection } from "./selection";
import { darkScheme } from "./theme";

setWorkerUrl("/assets/map-worker.js");

/** The zoom at which the coarse coastline starts to look wrong. */
const fineLandZoom = 6.5;

/**
 * <network-map data-src data-base-map> draws the network at data-src. It has
 * aria-busy="false" once all that it was asked to show is drawn.
 */
export class NetworkMap extends HTMLElement {
  map?: MapLibre;
  private network!: Network;
  private project!: Projection;
  private outside?: StyleSpecification;
  private land?: FeatureCollection;

  connectedCallback(): void {
    this.ariaBusy = "true";
    this.start().catch((error: unknown) => {
      this.say("The map could not be drawn. It needs a browser with WebGL.");
      console.error(error);
    });
  }

  private async start(): Promise<void> {
    this.network = (await (await fetch(this.dataset.src!)).json()) as Network;
    if (this.network.sites.length + this.network.clients.length === 0) {
      return this.say("Your clients and sites will appear here.");
    }
    this.project = projectionFor(this.network);
    if (!this.network.planar) {
      if (this.dataset.baseMap) this.outside = await outsideStyle(this.dataset.baseMap);
      if (!this.outside) this.land = await loadLand("coarse");
    }
    // The map keeps each glyph as first drawn.
    await document.fonts.ready;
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
    });
    this.map = map;
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new NavigationControl({ showCompass: false }));
    map.addControl(legend(this.network), "top-left");
    if (!this.network.planar) map.addControl(new ScaleControl());
    map.setMissingStyleImageResolver((id) => {
      if (id.startsWith("site:")) map.addImage(id, siteIcon(id), { pixelRatio: 2 });
    });
    map.on("idle", () => (this.ariaBusy = "false"));
    followPointer(map, requestSelection);
    onSelection(() => this.showSelection(map));
    darkScheme.addEventListener("change", () => map.setStyle(this.drawing(), { diff: false }));
    if (this.land) this.refineLandWhenClose(map);
  }

  private drawing(): StyleSpecification {
    const { sites, clients } = this.network;
    const backdrop = this.outside ?? (this.land ? offlineStyle(this.land) : gridStyle(extentOf([...sites, ...clients]), this.project));
    return overlay(backdrop, featuresOf(this.network, this.project, currentSelection()));
  }

  private showSelection(map: MapLibre): void {
    this.ariaBusy = "true";
    for (const [name, data] of Object.entries(featuresOf(this.network, this.project, currentSelection()))) {
      void map.getSource<GeoJSONSource>(sourceId(name))?.setData(data);
    }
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
    const points = isolated?.length ? isolated.flatMap((tour) => lineOf(this.network, tour)) : [...this.network.sites, ...this.network.clients];
    return points.reduce((bounds, point) => bounds.extend(this.project(point)), new LngLatBounds());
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
