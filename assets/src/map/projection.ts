import type { LngLat } from "maplibre-gl";
import { type Network, type Point, pointsOf } from "./network";

export type Position = [longitude: number, latitude: number];
export type Placing = (point: Point) => Position;

export interface Projection {
  place: Placing;
  /** The point at a place of the map, to no more digits than a click can mean. */
  locate(at: LngLat): Point;
  /** The server's tiles.Frame. */
  frame: { left: number; bottom: number; span: number };
}

export interface Extent {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export function extentOf(points: Point[]): Extent {
  const extent = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    extent.left = Math.min(extent.left, x);
    extent.right = Math.max(extent.right, x);
    extent.bottom = Math.min(extent.bottom, y);
    extent.top = Math.max(extent.top, y);
  }
  return extent;
}

export function spanOf(extent: Extent): number {
  return Math.max(extent.right - extent.left, extent.top - extent.bottom) || 1;
}

/** Says where on the globe to draw a network's points. */
export function projectionFor(network: Network): Projection {
  const points = pointsOf(network);
  return network.planar ? planar(extentOf(points)) : geographic(points);
}

// A plane is drawn in one degree at the equator, where Mercator keeps shapes.
function planar(extent: Extent): Projection {
  const [{ left, bottom }, span] = [extent, spanOf(extent)];
  const decimals = Math.max(0, Math.min(20, 5 - Math.ceil(Math.log10(span))));
  return {
    place: ({ x, y }) => [(x - left) / span, (y - bottom) / span],
    locate: ({ lng, lat }) => ({ x: round(left + lng * span, decimals), y: round(bottom + lat * span, decimals) }),
    frame: { left, bottom, span },
  };
}

const round = (value: number, decimals: number) => Number(value.toFixed(decimals));

// A network that straddles the 180th meridian is drawn in one piece, east of it.
function geographic(points: Point[]): Projection {
  const eastward = (x: number) => (x < 0 ? x + 360 : x);
  const plain = extentOf(points);
  const shifted = extentOf(points.map(({ x, y }) => ({ x: eastward(x), y })));
  const straddles = plain.right - plain.left > 180 && shifted.right - shifted.left < 180;
  const mercatorLimit = 85;
  return {
    place: ({ x, y }) => [straddles ? eastward(x) : x, Math.max(-mercatorLimit, Math.min(mercatorLimit, y))],
    locate: (at) => ({ x: round(at.wrap().lng, 5), y: round(at.lat, 5) }),
    frame: { left: 0, bottom: 0, span: 1 },
  };
}
