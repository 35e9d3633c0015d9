import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { Playback } from "../../kfvd/static/player/playback.js";

const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);

/** Plays Python for a run of steps 0 to `last`, and answers only when told to. */
class FakeHost {
  waiting = [];
  asked = [];
  totals = { size: { leaves: 1 }, counting: false };

  constructor(last, batch) {
    Object.assign(this, { last, batch });
  }

  ask(request) {
    assert.equal(this.waiting.length, 0, "one request at a time");
    this.asked.push(request);
    return new Promise((resolve) => this.waiting.push({ request, resolve }));
  }

  window(steps) {
    const kind = (step) => (step === 0 ? "start" : step === this.last ? "answer" : "branch");
    const frames = steps
      .filter((step) => step >= 0 && step <= this.last)
      .map((step) => ({ key: `${step}`, step, kind: kind(step), path: [step], table: 0 }));
    return { frames, tables: [{ rows: [], omitted: 2 }] };
  }

  replyTo({ op, key, step, direction, level }) {
    const at = key === "end" ? this.last : Number(key ?? step);
    if (op === "jump") return { ...this.window([at]), index: 0, level };
    if (op === "extend")
      return this.window(range(1, this.batch + 1).map((i) => at + i * direction));
    return { records: {} };
  }

  async answer(reply) {
    const { request, resolve } = this.waiting.shift();
    resolve({ totals: this.totals, ...(reply ?? this.replyTo(request)) });
    await turn();
  }

  async answerAll() {
    for (let left = 1000; this.waiting.length; left--) {
      assert.ok(left, "the requests never end");
      await this.answer();
    }
  }
}

/** A playback that holds one frame, with its first request for more under way. */
function opened(t, { at = 0, last = 1000, batch = 5, totals } = {}) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const host = new FakeHost(last, batch);
  host.totals = totals ?? host.totals;
  const opening = { totals: host.totals, ...host.replyTo({ op: "jump", step: at, level: 1 }) };
  return { host, playback: new Playback(host, opening) };
}

const ops = (host) => host.asked.map(({ op }) => op);

test("held frames are stepped through without waiting", async (t) => {
  const { host, playback } = opened(t, { at: 500 });
  await host.answerAll();
  playback.step(7);
  playback.step(-12);
  assert.deepEqual([playback.frame.step, playback.settled], [495, true]);
  assert.deepEqual(playback.frame.table, { rows: [], omitted: 2 });
});

for (const way of [1, -1]) {
  test(`no step is dropped while frames are on their way (${way})`, async (t) => {
    const { host, playback } = opened(t, { at: 500 });
    for (const _ of range(0, 63)) playback.step(way);
    assert.deepEqual([playback.frame.step, playback.settled], [500, false]);
    await host.answerAll();
    assert.deepEqual([playback.frame.step, playback.settled], [500 + 63 * way, true]);
  });

  test(`steps past the edge of the run are not owed (${way})`, async (t) => {
    const { host, playback } = opened(t, { at: 10, last: 20 });
    playback.step(50 * way);
    await host.answerAll();
    assert.deepEqual([playback.atStart, playback.atEnd], [way < 0, way > 0]);
    playback.step(-way);
    assert.equal(playback.frame.step, 10 + 9 * way);
  });

  test(`the window stays bounded and consecutive (${way})`, async (t) => {
    const { host, playback } = opened(t, { at: 10000, last: 20000, batch: 400 });
    playback.step(8000 * way);
    await host.answerAll();
    const steps = playback.frames.map(({ step }) => step);
    assert.equal(playback.frame.step, 10000 + 8000 * way);
    assert.ok(steps.length <= 3000);
    assert.deepEqual(steps, range(steps[0], steps[0] + steps.length));
  });
}

test("a jump to a held frame is made at once, by key, number or path", async (t) => {
  const { host, playback } = opened(t);
  await host.answerAll();
  const landings = [{ key: "3" }, { step: 0 }, { path: [4] }].map((target) => {
    playback.jump(target);
    return playback.frame.step;
  });
  assert.deepEqual(landings, [3, 0, 4]);
});

test("the last jump wins, cancels earlier steps and keeps later ones", async (t) => {
  const { host, playback } = opened(t);
  playback.step(40);
  playback.jump({ step: 300 });
  playback.jump({ step: 600 });
  playback.step(2);
  await host.answerAll();
  assert.equal(playback.frame.step, 602);
  assert.equal(ops(host).filter((op) => op === "jump").length, 1);
});

test("a jump under way does not undo a later one to a held frame", async (t) => {
  const { host, playback } = opened(t);
  await host.answerAll();
  playback.jump({ step: 600 });
  playback.jump({ step: 2 });
  await host.answerAll();
  assert.equal(playback.frame.step, 2);
});

test("a change of level keeps the place, or the jump that is waiting", async (t) => {
  const { host, playback } = opened(t, { at: 7 });
  playback.setLevel(0);
  await host.answerAll();
  assert.deepEqual([playback.level, playback.frame.step], [0, 7]);
  playback.ask({ op: "inspect" });
  playback.jump({ key: "end" });
  playback.setLevel(2);
  await host.answerAll();
  assert.deepEqual([playback.level, playback.atEnd], [2, true]);
});

test("each command starts where the steps and commands before it land", async (t) => {
  const { host, playback } = opened(t);
  playback.step(8);
  playback.command({ op: "jump", step: 100 });
  playback.command({ op: "jump", step: 200 });
  await host.answerAll();
  const starts = host.asked.filter(({ op }) => op === "jump").map(({ at }) => at);
  assert.deepEqual([starts, playback.frame.step], [["8", "100"], 200]);
});

test("a refused jump stays put and says why until the next move", async (t) => {
  const { host, playback } = opened(t);
  await host.answerAll();
  playback.jump({ path: [9, 9] });
  await host.answer({ error: "no such node" });
  assert.deepEqual(
    [playback.frame.step, playback.note, playback.settled],
    [0, "no such node", true],
  );
  playback.step(1);
  assert.deepEqual([playback.frame.step, playback.note], [1, ""]);
});

test("an obstacle is told on reaching it, and tried again once the count is in", async (t) => {
  const { host, playback } = opened(t, { totals: { size: null, counting: true } });
  await host.answer({ error: "not counted yet" });
  assert.equal(playback.note, "");
  playback.step(1);
  assert.deepEqual([playback.note, playback.settled], ["not counted yet", true]);
  host.totals = { size: { leaves: 1 }, counting: false };
  await host.answerAll();
  playback.step(1);
  assert.deepEqual([playback.frame.step, playback.note], [1, ""]);
});

test("a jump that fell short of the end goes on when the count is in", async (t) => {
  const { host, playback } = opened(t, { totals: { size: null, counting: true } });
  playback.jump({ key: "end" });
  await host.answer();
  await host.answer({ ...host.window([50]), index: 0, level: 1, short: true });
  assert.equal(playback.frame.step, 50);
  host.totals = { size: { leaves: 1 }, counting: false };
  await host.answerAll();
  assert.ok(playback.atEnd);
});

test("a step without a number gets one when the count is in", async (t) => {
  const { host, playback } = opened(t, { at: 7, totals: { size: null, counting: true } });
  playback.frame.step = null;
  host.totals = { size: { leaves: 1 }, counting: false };
  await host.answerAll();
  assert.equal(playback.frame.step, 7);
});

test("Python is told once where the player came to rest", async (t) => {
  const { host, playback } = opened(t, { last: 4 });
  await host.answerAll();
  playback.step(1);
  playback.step(1);
  t.mock.timers.tick(1000);
  await host.answerAll();
  assert.deepEqual(host.asked.slice(1), [{ op: "rest", at: "2", level: 1 }]);
});

test("records keep their known sizes until the tree is grown again", async (t) => {
  const { host, playback } = opened(t, { last: 4 });
  await host.answerAll();
  const tell = (reply) => Promise.all([playback.ask({ op: "any" }), host.answer(reply)]);
  await tell({ records: { a: { cases: [{ size: { leaves: 3 } }] } } });
  await tell({ records: { a: { cases: [{ size: null }] } } });
  assert.deepEqual(playback.records.get("a").cases[0].size, { leaves: 3 });
  await tell({ regrown: true, records: { b: { cases: [] } } });
  assert.deepEqual([...playback.records.keys()], ["b"]);
});

test("a subtree is asked for again only if it did not come", async (t) => {
  const { host, playback } = opened(t, { last: 4 });
  await host.answerAll();
  const items = ["a", "b"].map((id, i) => ({ id, path: [i] }));
  playback.wantSubtrees(items);
  await host.answer({ records: { a: { cases: [] } } });
  playback.wantSubtrees(items);
  assert.deepEqual(host.asked.at(-1).paths, [[1]]);
});

test("a fetched row joins its table once", async (t) => {
  const { host, playback } = opened(t, { last: 4 });
  await host.answerAll();
  const row = { vertex: 9 };
  for (const _ of range(0, 2)) await Promise.all([playback.fetchRow(9), host.answer({ row })]);
  assert.deepEqual(playback.frame.table, { rows: [row], omitted: 1 });
});
