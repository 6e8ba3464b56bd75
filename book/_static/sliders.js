// Hands Plotly the precomputed frame that the sliders point to: see display/sliders.py.
// The sliders are the browser's own, because Plotly's cannot be combined or reached by keyboard.
for (const box of document.querySelectorAll(".ab-sliders")) {
  const chart = JSON.parse(box.querySelector("script").textContent);
  const add = (parent, tag, properties = {}) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));

  const inputs = chart.controls.map(({ label, stops, start }) => {
    const row = add(box, "label");
    add(row, "span", { textContent: label });
    const input = add(row, "input", { type: "range", max: stops.length - 1, value: start });
    const shown = add(row, "output");
    const show = () => input.setAttribute("aria-valuetext", (shown.value = stops[input.value]));
    input.addEventListener("input", () => (show(), draw()));
    show();
    return input;
  });
  const plot = add(box, "div", { className: "ab-chart", role: "img" });
  plot.setAttribute("aria-label", box.querySelector("img").alt);

  // One range for every frame, so that the lines move and the axis does not.
  const values = chart.frames.flat(2).filter((value) => value !== null);
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const range = [low - (high - low) / 20, high + (high - low) / 20];
  const axis = (name) => ({
    title: { text: chart.labels[name], font: { size: 13 } },
    tickformat: chart.percent.includes(name) ? ".2~%" : "",
    gridcolor: "#88888833",
    zerolinecolor: "#888888",
    automargin: true,
    fixedrange: true,
  });

  const draw = () => {
    const frame = inputs.reduce((index, input) => index * (+input.max + 1) + +input.value, 0);
    const dashes = ["solid", "dash", "dashdot", "dot"];
    const lines = chart.frames[frame].map((y, i) => ({
      x: chart.x, y, name: chart.names[i], mode: "lines",
      line: { color: chart.colours[i], dash: dashes[i % 4], width: 2.5 },
    }));
    const layout = {
      xaxis: axis("x"),
      yaxis: { ...axis("y"), range },
      font: { color: getComputedStyle(box).color },
      legend: { orientation: "h", y: 1.02, yanchor: "bottom" },
      margin: { t: 10, r: 10, b: 40, l: 50 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    };
    Plotly.react(plot, lines, layout, { displayModeBar: false, responsive: true });
  };

  box.classList.add("live");
  draw();
  new MutationObserver(draw).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}
