import type { Network, Point } from "./network";

export type Position = [longitude: number, latitude: number];
export type Projection = (point: Point) => Position;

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
  const points = [...network.sites, ...network.clients];
  return network.planar ? planar(extentOf(points)) : geographic(points);
}

// A plane is drawn in one degree at the equator, where Mercator keeps shapes.
function planar(extent: Extent): Projection {
  const span = spanOf(extent);
  return ({ x, y }) => [(x - extent.left) / span, (y - extent.bottom) / span];
}

// A network that straddles the 180th meridian is drawn in one piece, east of it.
function geographic(points: Point[]): Projection {
  const eastward = (x: number) => (x < 0 ? x + 360 : x);
  const plain = extentOf(points);
  const shifted = extentOf(points.map(({ x, y }) => ({ x: eastward(x), y })));
  const straddles = plain.right - plain.left > 180 && shifted.right - shifted.left < 180;
  const mercatorLimit = 85;
  return ({ x, y }) => [straddles ? eastward(x) : x, Math.max(-mercatorLimit, Math.min(mercatorLimit, y))];
}
