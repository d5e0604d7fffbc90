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
