// Small GPX files, and what to look for in one.

export const gpx = (body) =>
  `<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;

export const point = (name, lat = 52, lon = 5, tag = "wpt") =>
  `<${tag} lat="${lat}" lon="${lon}"><ele>3.6</ele><name>${name}</name></${tag}>`;

/** Each point is its name, latitude and longitude. */
export const route = (name, ...points) =>
  `<rte><name>${name}</name>${points.map((one) => point(...one, "rtept")).join("")}</rte>`;

export const names = (text) => [...text.matchAll(/<name>(.*?)<\/name>/g)].map(([, name]) => name);
