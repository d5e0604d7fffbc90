// A bar chart for each total that a sweep moves.
function showSweep({ rule, points }) {
  const names = Object.keys(data.labels).filter((name) => name in points[0]);
  const moving = names.filter((name) => points.some((point) => point[name] !== points[0][name]));
  for (const name of new Set(["interruptions", ...moving])) {
    const encoding = {
      x: { field: "setting", type: "ordinal", sort: null, title: rule, axis: { labelAngle: 0, labelOverlap: true } },
      y: { field: name, type: "quantitative", title: data.labels[name], axis: { format: ",~r", tickMinStep: 1 } },
      tooltip: [{ field: "setting" }, { field: name }],
    };
    const parent = add(document.getElementById("sweep"), "div");
    add(parent, "h3", data.labels[name]);
    draw(parent, `${data.labels[name]} against ${rule}`, 180, layer(points, { type: "bar", color: "#2f6db5" }, encoding));
  }
}

if (data.sweep) showSweep(data.sweep);
