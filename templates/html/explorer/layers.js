// A layered drawing of a connected acyclic graph, by Sugiyama's method.

/**
 * @typedef {object} Spot A node, or a point at which a long edge crosses a layer.
 * @property {number | undefined} node
 * @property {number} layer
 * @property {number} breadth The room that it takes along its layer.
 * @property {number} place Its centre along its layer.
 * @property {Spot[]} before Its neighbours in the previous layer.
 * @property {Spot[]} after
 */

const SWEEPS = 24;
const EDGE_BREADTH = 9;

/**
 * Longest paths from the sources. Then nodes sink as long as that shortens their edges in sum.
 * @param {number[]} nodes
 * @param {[number, number][]} edges
 */
function ranksOf(nodes, edges) {
  const ranks = Object.fromEntries(nodes.map((node) => [node, 0]));
  for (let moved = true; moved;) {
    moved = false;
    for (const [from, to] of edges) {
      if (ranks[to] <= ranks[from]) [ranks[to], moved] = [ranks[from] + 1, true];
    }
  }
  for (const node of [...nodes].sort((x, y) => ranks[y] - ranks[x])) {
    const next = edges.filter(([from]) => from === node).map(([, to]) => ranks[to]);
    if (next.length > edges.filter(([, to]) => to === node).length)
      ranks[node] = Math.min(...next) - 1;
  }
  return ranks;
}

/**
 * The mean place of some spots, or the spot's own if there are none.
 * @param {Spot} spot
 * @param {Spot[]} others
 */
function centreOf(spot, others) {
  return others.length > 0
    ? others.reduce((sum, { place }) => sum + place, 0) / others.length
    : spot.place;
}

/** @param {Spot[]} layer */
function crossingsAfter(layer) {
  let count = 0;
  /** @type {number[]} */
  const earlier = [];
  for (const { after } of layer) {
    for (const { place } of after) count += earlier.filter((other) => other > place).length;
    earlier.push(...after.map(({ place }) => place));
  }
  return count;
}

/** @param {Spot[]} layer */
function numberPlaces(layer) {
  layer.forEach((spot, index) => (spot.place = (index + 0.5) / layer.length));
}

/**
 * Sorts each layer by its neighbours, to and fro, and keeps the order with the fewest crossings.
 * @param {Spot[][]} layers
 */
function untangled(layers) {
  let [best, fewest] = [layers, Infinity];
  layers.forEach(numberPlaces);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const forwards = sweep % 2 === 0;
    for (const layer of forwards ? layers : [...layers].reverse()) {
      for (const spot of layer) {
        const [near, far] = forwards ? [spot.before, spot.after] : [spot.after, spot.before];
        spot.place = centreOf(spot, near.length === 0 || sweep % 6 > 3 ? [...near, ...far] : near);
      }
      numberPlaces(layer.sort((x, y) => x.place - y.place));
    }
    const crossings = layers.reduce((sum, layer) => sum + crossingsAfter(layer), 0);
    if (crossings < fewest) [best, fewest] = [layers.map((layer) => [...layer]), crossings];
  }
  return best;
}

/**
 * Puts a layer's spots, in their order and apart, as near to their neighbours as the room allows.
 * Spots that would collide move as one block (isotonic regression).
 * @param {Spot[]} layer
 * @param {number} room
 */
function settle(layer, room) {
  /** @type {{spots: Spot[], breadth: number, start: number}[]} */
  const blocks = [];
  for (const spot of layer) {
    const wish = centreOf(spot, [...spot.before, ...spot.after]) - spot.breadth / 2;
    let block = { spots: [spot], breadth: spot.breadth, start: wish };
    for (
      let last = blocks.at(-1);
      last && last.start + last.breadth > block.start;
      last = blocks.at(-1)
    ) {
      const spots = [...last.spots, ...block.spots];
      const sum =
        last.start * last.spots.length + (block.start - last.breadth) * block.spots.length;
      block = { spots, breadth: last.breadth + block.breadth, start: sum / spots.length };
      blocks.pop();
    }
    blocks.push(block);
  }
  let [end, needed] = [0, breadthOf(layer)];
  for (const { spots, start } of blocks) {
    end = Math.max(end, Math.min(start, room - needed));
    for (const spot of spots) {
      spot.place = end + spot.breadth / 2;
      end += spot.breadth;
      needed -= spot.breadth;
    }
  }
}

/** @param {Spot[]} layer */
function breadthOf(layer) {
  return layer.reduce((sum, { breadth }) => sum + breadth, 0);
}

/**
 * @param {number[]} nodes
 * @param {[number, number][]} edges
 * @param {(node: number) => number} measure The room that a node takes along its layer.
 */
export function layered(nodes, edges, measure) {
  const ranks = ranksOf(nodes, edges);
  /** @type {Spot[][]} */
  const unsorted = Array.from({ length: Math.max(...Object.values(ranks)) + 1 }, () => []);
  /** @type {(layer: number, node?: number) => Spot} */
  const add = (layer, node) => {
    const breadth = node === undefined ? EDGE_BREADTH : measure(node);
    unsorted[layer].push({ node, layer, breadth, place: 0, before: [], after: [] });
    return unsorted[layer][unsorted[layer].length - 1];
  };
  const spots = Object.fromEntries(nodes.map((node) => [node, add(ranks[node], node)]));
  const routes = edges.map(([from, to]) => {
    const route = [spots[from]];
    for (let layer = ranks[from] + 1; layer <= ranks[to]; layer++) {
      const [last, next] = [route[route.length - 1], layer === ranks[to] ? spots[to] : add(layer)];
      last.after.push(next);
      next.before.push(last);
      route.push(next);
    }
    return route;
  });
  const layers = untangled(unsorted);
  const breadth = Math.max(...layers.map(breadthOf));
  for (const spot of layers.flat()) spot.place = breadth / 2;
  for (let sweep = 0; sweep < SWEEPS; sweep++) layers.forEach((layer) => settle(layer, breadth));
  return { layers, routes, breadth };
}
