// What the charts of every report draw with.
"use strict";
const data = JSON.parse(document.getElementById("chart-data").textContent);

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text || "";
  return element;
}

function draw(parent, description, height, layer) {
  const holder = add(parent, "div");
  holder.className = "chart";
  const config = { view: { stroke: null }, axis: { gridColor: "#e6e9ee", titleFontWeight: "normal", labelFontSize: 11 } };
  const autosize = { type: "fit-x", contains: "padding" };
  const padding = { left: 0, right: 4, top: 6, bottom: 2 };
  const spec = { description, width: "container", height, layer, config, autosize, padding };
  return vegaEmbed(holder, spec, { actions: false, renderer: "svg", mode: "vega-lite" });
}

const layer = (values, mark, encoding) => (values.length ? [{ data: { values }, mark: { clip: true, ...mark }, encoding }] : []);

// One figure at each setting of a sweep. A point may have its own `colour`.
function sweepBars(name, points, heading = data.labels[name]) {
  const parent = add(document.getElementById("sweep"), "div");
  add(parent, "h3", heading);
  const most = Math.max(1, ...points.map((point) => Number(point[name])));
  const bars = points.map((point) => ({ colour: "#2f6db5", ...point }));
  draw(parent, `${data.labels[name]} against ${data.swept}`, 180, layer(bars, { type: "bar" }, {
    x: { field: "setting", type: "ordinal", sort: null, title: data.swept, axis: { labelAngle: 0, labelOverlap: true } },
    y: { field: name, type: "quantitative", title: null, axis: { format: ",~r", tickCount: Math.min(most, 5) } },
    color: { field: "colour", type: "nominal", scale: null },
    tooltip: [{ field: "setting" }, { field: name }],
  }));
}
