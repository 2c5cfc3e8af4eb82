// Drawing the explorer's chart, as an SVG that is complete on its own. Words enter only as text nodes.

const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555", "#882255", "#999933", "#332288"];
const DASHES = ["", "8 3", "2 3", "9 3 2 3", "4 3", "9 2 2 2 2 2", "14 3", "2 6", "5 3 2 3", "14 3 5 3"];
const TARGET_DASHES = ["", "12 4", "12 3 2 3", "2 3"];
const HEIGHT = 340;
const LETTER = 7;
const LINE = 18;

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// A label is a list of [tag, text], where the tag is "sub", "sup" or empty.
const bare = (label) => label.map(([, text]) => text).join("");
const asHtml = (label) => html("span", {}, ...label.map(([tag, text]) => (tag ? html(tag, {}, text) : text)));
function asSvg(label) {
  const shift = (piece) => ({ sub: 3, sup: -4 })[piece?.[0]] ?? 0;
  return label.map(([tag, text], i) =>
    svg("tspan", { dy: shift(label[i]) - shift(label[i - 1]), "font-size": tag ? 9 : 12 }, text),
  );
}

// A scale from values to pixels, with a margin, and about `count` round ticks.
function scale(values, from, to, count) {
  let [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const margin = (most - least || Math.abs(most) || 1) * 0.05;
  [least, most] = [least - margin, most + margin];
  const power = 10 ** Math.floor(Math.log10((most - least) / count));
  const step = power * [1, 2, 5, 10].find((factor) => (most - least) / (factor * power) <= count + 1);
  const first = Math.ceil(least / step);
  const ticks = Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step + 0);
  return { at: (value) => from + ((value - least) / (most - least)) * (to - from), ticks };
}

// Where each value of the axis lies, and the ticks as [pixel, words]. Values that grow by factors get a log scale.
function horizontal(axis, left, right, short) {
  const { values, names } = axis;
  const count = Math.max((right - left) / 80, 2);
  if (!values) {
    const room = (right - left) / names.length;
    const places = names.map((_, i) => left + (i + 0.5) * room);
    const every = Math.ceil((LETTER * Math.min(Math.max(...names.map((name) => name.length)) + 1, 12)) / room);
    const letters = Math.floor((every * room) / LETTER);
    const cut = (name) => (name.length > letters ? name.slice(0, letters - 1) + "…" : name);
    return { places, ticks: places.map((x, i) => [x, cut(names[i])]).filter((_, i) => i % every === 0) };
  }
  const last = values.at(-1);
  if (values[0] > 0 && last >= 50 * values[0] && values[(values.length - 1) >> 1] < last / 5 && values.length > 2) {
    const { at, ticks } = scale(values.map(Math.log10), left, right, count);
    const decades = ticks.filter((tick) => Math.abs(tick - Math.round(tick)) < 1e-9);
    return { places: values.map((v) => at(Math.log10(v))), ticks: decades.map((t) => [at(t), short(10 ** t)]) };
  }
  const { at, ticks } = scale(values, left, right, count);
  return { places: values.map(at), ticks: ticks.map((tick) => [at(tick), short(tick)]) };
}

const stroke = (i) => ({ stroke: COLOURS[i], "stroke-dasharray": DASHES[i], "stroke-width": 2, fill: "none" });
const targetStroke = (i) => ({ stroke: "#222", "stroke-dasharray": TARGET_DASHES[i % TARGET_DASHES.length] });

function curveMarks(curve, i, places, y, joined, describe) {
  const marks = [];
  const runs = [[]];
  curve.forEach((point, k) => {
    const [x, known] = [places[k], point.low <= point.high];
    if (known) runs.at(-1).push({ x, low: y(point.low), high: y(point.high), title: describe(point, k) });
    if (!known || !joined) runs.push([]);
    if (point.notOk) marks.push(svg("text", { x, y: HEIGHT - 48, "text-anchor": "middle", fill: "#b34700" }, "×"));
  });
  for (const run of runs.filter((points) => points.length)) {
    const [low, high] = ["low", "high"].map((end) => run.map((point) => `${point.x},${point[end]}`));
    marks.push(svg("polygon", { points: [...low, ...[...high].reverse()].join(" "), fill: COLOURS[i], opacity: 0.12 }));
    const lines = run.length === 1 ? [[...low, ...high]] : `${low}` === `${high}` ? [low] : [low, high];
    marks.push(...lines.map((line) => svg("polyline", { points: line.join(" "), ...stroke(i) })));
    for (const { x, low, high, title } of curve.length <= 40 || run.length === 1 ? run : []) {
      const dot = (cy) => svg("circle", { cx: x, cy, r: 3.5, fill: COLOURS[i] }, svg("title", {}, title));
      marks.push(dot(low), dot(high));
    }
  }
  return marks;
}

// The legend's entries, as [look of the line, label], and then each note, flow under the axes.
function legend(entries, notes, width) {
  const marks = [];
  let [x, y] = [8, HEIGHT + 12];
  function place(room) {
    if (x > 8 && x + room > width) [x, y] = [8, y + LINE];
    return (x += room) - room;
  }
  for (const [look, label] of entries) {
    const start = place(54 + LETTER * bare(label).length);
    marks.push(svg("path", { d: `M${start} ${y - 4}h34`, ...look }), svg("text", { x: start + 40, y }, ...asSvg(label)));
  }
  const line = new RegExp(`\\S.{0,${Math.floor(width / LETTER)}}(?=\\s|$)|\\S+`, "g");
  for (const words of notes.flatMap((note) => note.match(line) ?? [])) {
    y += LINE;
    marks.push(svg("text", { x: 8, y, fill: "#58626c" }, words));
  }
  return { marks, height: y + 10 };
}

function chart(data, axis, curves, entries, notes, width) {
  const [left, right, top, bottom] = [54, width - 16, 8, HEIGHT - 44];
  const known = curves.flat().flatMap((point) => [point.low, point.high]).filter(Number.isFinite);
  const y = scale([...known, ...data.targets], bottom, top, 6);
  const x = horizontal(axis, left, right, data.short);
  const below = legend(entries, notes, width);
  const middle = { "text-anchor": "middle" };
  const rule = (value, look) => svg("line", { x1: left, x2: right, y1: y.at(value), y2: y.at(value), ...look });
  const describe = (point, k) => `${axis.names[k]}: ${data.format(point.low)} … ${data.format(point.high)}`;
  const shifted = (i) => x.places.map((place) => place + (axis.values ? 0 : 9 * (i - (curves.length - 1) / 2)));
  return svg(
    "svg",
    {
      ...{ width, height: below.height, viewBox: `0 0 ${width} ${below.height}`, role: "img" },
      ...{ "aria-label": `${bare(data.label)}; ${bare(axis.label)}`, "font-family": "sans-serif", "font-size": 12 },
    },
    svg("rect", { width, height: below.height, fill: "#fff" }),
    ...y.ticks.map((tick) => rule(tick, { stroke: "#e4e4e4" })),
    ...y.ticks.map((tick) => svg("text", { x: left - 5, y: y.at(tick) + 4, "text-anchor": "end" }, data.short(tick))),
    ...x.ticks.map(([at, words]) => svg("text", { x: at, y: bottom + 17, ...middle }, words)),
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: "#222", fill: "none" }),
    svg("text", { x: (left + right) / 2, y: HEIGHT - 8, ...middle }, ...asSvg(axis.label)),
    svg("text", { transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)`, ...middle }, ...asSvg(data.label)),
    ...curves.flatMap((curve, i) => curveMarks(curve, i, shifted(i), y.at, Boolean(axis.values), describe)),
    ...data.targets.map((target, i) => rule(target, targetStroke(i))),
    ...below.marks,
  );
}

// The chart as the address of a file. A PNG has three pixels for each of the screen's.
async function asFile(drawn, format) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(drawn))}`;
  if (format === "svg") return image.src;
  await new Promise((loaded) => (image.onload = loaded));
  const canvas = html("canvas", { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}
