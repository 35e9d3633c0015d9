import assert from "node:assert/strict";
import { test } from "node:test";
import { between, CORNER, fitting, framing, seenBy } from "../../kfvd/static/graph/camera.js";

const WIDE = { width: 800, height: 400 };
const TALL = { width: 400, height: 800 };
const WHOLE = { left: 0, right: 5000, top: 0, bottom: 5000 };

const body = (x, y) => ({ left: x - 20, right: x + 20, top: y - 20, bottom: y + 20 });
const holds = (outer, { left, right, top, bottom }) =>
  outer.left <= left && right <= outer.right && outer.top <= top && bottom <= outer.bottom;

for (const panel of [WIDE, TALL]) {
  const shape = `${panel.width} by ${panel.height}`;

  test(`a fitted box is whole and nearly fills the panel (${shape})`, () => {
    const camera = fitting(WHOLE, panel);
    assert.ok(holds(seenBy(camera, panel), WHOLE));
    assert.ok(!holds(seenBy({ ...camera, scale: 1.05 * camera.scale }, panel), WHOLE));
    assert.equal(fitting(body(0, 0), panel, 2).scale, 2);
  });

  test(`framing takes in the nearest that fit, and stays readable (${shape})`, () => {
    const long = (distance) => (panel === WIDE ? body(distance, 2000) : body(2000, distance));
    const boxes = [2000, 1500, 2200, 4000].map(long);
    const camera = framing(boxes, WHOLE, panel, 1);
    const seen = boxes.map((box) => holds(seenBy(camera, panel), box));
    assert.deepEqual(seen, [true, false, true, false]);
    assert.ok(camera.scale >= 1);
  });

  test(`a vertex in the corner is clear of the overview, with little void (${shape})`, () => {
    const vertex = body(4980, 20);
    const camera = framing([vertex], WHOLE, panel, 1);
    const seen = seenBy(camera, panel);
    const gap = panel === WIDE ? seen.right - vertex.right : vertex.top - seen.top;
    const spare = gap * camera.scale - CORNER * 800;
    assert.ok(holds(seen, vertex) && spare >= 0 && spare < 50);
  });
}

test("a glide starts and ends at its cameras, and zooms by ratio", () => {
  const [from, to] = [
    { x: 0, y: 8, scale: 1 },
    { x: 8, y: 0, scale: 256 },
  ];
  const stops = [0, 0.5, 1].map((t) => between(from, to, t));
  assert.deepEqual(stops, [from, { x: 7, y: 1, scale: 128 }, to]);
});
