// Evaluated in the page by stepping.py. Times each key press until its step has been painted.

(() => {
  const page = /** @type {any} */ (window);
  /** @type {number[]} */
  page.latencies = [];
  let drawn = -1;
  window.addEventListener("message", ({ data }) => {
    drawn = data.drawn ?? drawn;
  });
  const playerStep = () =>
    document
      .querySelector(".st-key-player [data-testid^=stBidi], #view")
      ?.shadowRoot?.querySelector(".player")
      ?.getAttribute("data-step");
  const chartStep = () => document.querySelector(".gtitle")?.textContent;

  /** @param {KeyboardEvent} event */
  const time = (event) => {
    const [player, chart, graph] = [playerStep(), chartStep(), drawn];
    const shown = () =>
      player ? playerStep() !== player : chartStep() !== chart && drawn !== graph;
    // A message posted from an animation frame arrives once that frame is painted.
    const channel = new MessageChannel();
    const check = () => requestAnimationFrame(() => channel.port2.postMessage(null));
    channel.port1.onmessage = () =>
      shown() ? page.latencies.push(performance.now() - event.timeStamp) : check();
    check();
  };
  window.addEventListener("keydown", time, true);
})();
