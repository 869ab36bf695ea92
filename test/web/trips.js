/** Files for the page to open. */

const point = (tag, name, latitude, longitude) =>
  `<${tag} lat="${latitude}" lon="${longitude}"><name>${name}</name></${tag}>`;

export const gpxOf = (body) => `<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;

/** A waypoint; and a route that goes 556 m north, and then 715 m east. */
export const HARBOUR = gpxOf(
  `${point("wpt", "BUOY", 50.1, -4.1)}<rte><name>HARBOUR</name>${[
    point("rtept", "QUAY", 50, -4),
    point("rtept", "BEACON", 50.005, -4),
    point("rtept", "MOORING", 50.005, -3.99),
  ].join("")}</rte>`,
);
