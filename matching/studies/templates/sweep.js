// A bar chart for each total that a sweep moves.
function showSweep({ rule, points, confounded }) {
  const names = Object.keys(data.labels).filter((name) => name in points[0]);
  const moving = names.filter((name) => points.some((point) => point[name] !== points[0][name]));
  for (const name of new Set(["interruptions", ...moving])) {
    const encoding = {
      x: { field: "setting", type: "ordinal", sort: null, title: rule, axis: { labelAngle: 0, labelOverlap: true } },
      y: { field: name, type: "quantitative", title: data.labels[name], axis: { format: ",~r", tickMinStep: 1 } },
      color: { field: "colour", type: "nominal", scale: null },
      tooltip: [{ field: "setting" }, { field: name }],
    };
    const parent = add(document.getElementById("sweep"), "div");
    add(parent, "h3", data.labels[name] + (confounded.includes(name) ? " (grey: confounded)" : ""));
    const bars = points.map((point) => ({ ...point, colour: point.confounded.includes(name) ? "#aab2bd" : "#2f6db5" }));
    draw(parent, `${data.labels[name]} against ${rule}`, 180, layer(bars, { type: "bar" }, encoding));
  }
}

if (data.sweep) showSweep(data.sweep);
