// The explorer: a study's answer along one axis, with each other axis fixed or enveloped.
// Its data come from study/reporting/explorer.py. Words reach the page only as text nodes, never as markup.
"use strict";

const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];
const DASHES = ["", "8 3", "2 3", "9 3 2 3", "4 3", "9 2 2 2 2 2"];
const TARGET_DASHES = ["", "12 4", "12 3 2 3", "2 3"];
const ALL = -1;
const HEIGHT = 340;
const LETTER = 7;

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function unpack(text) {
  return text && new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

function formatter(options) {
  const format = new Intl.NumberFormat(document.documentElement.lang, { useGrouping: false, ...options });
  return (value) => (Number.isFinite(value) ? format.format(value).replace("-", "−") : "–");
}
const short = formatter({ maximumSignificantDigits: 6 });

// For each curve, and each value along the horizontal axis: the least, the greatest, and the cases not ok.
function envelopes(data, along, series, fixed) {
  const sizes = data.axes.map((axis) => axis.names.length);
  const curves = Array.from({ length: series === ALL ? 1 : sizes[series] }, () =>
    Array.from({ length: sizes[along] }, () => ({ low: Infinity, high: -Infinity, notOk: 0 })),
  );
  const place = sizes.map(() => 0);
  for (let cell = 0; cell < data.low.length; cell++) {
    if (fixed.every((value, axis) => value === ALL || value === place[axis])) {
      const point = curves[series === ALL ? 0 : place[series]][place[along]];
      if (data.low[cell] < point.low) point.low = data.low[cell];
      if (data.high[cell] > point.high) point.high = data.high[cell];
      if (data.not_ok) point.notOk += data.not_ok[cell];
    }
    for (let axis = sizes.length - 1; axis >= 0 && ++place[axis] === sizes[axis]; axis--) place[axis] = 0;
  }
  return curves;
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
function horizontal(axis, left, right) {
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

function chart(data, axis, curves, width) {
  const [left, right, top, bottom] = [54, width - 8, 8, HEIGHT - 44];
  const known = curves.flat().flatMap((point) => [point.low, point.high]).filter(Number.isFinite);
  const y = scale([...known, ...data.targets], bottom, top, 6);
  const x = horizontal(axis, left, right);
  const middle = { "text-anchor": "middle" };
  const rule = (value, look) => svg("line", { x1: left, x2: right, y1: y.at(value), y2: y.at(value), ...look });
  const describe = (point, k) => `${axis.names[k]}: ${data.format(point.low)} … ${data.format(point.high)}`;
  const shifted = (i) => x.places.map((place) => place + (axis.values ? 0 : 9 * (i - (curves.length - 1) / 2)));
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": `${data.label}; ${axis.label}` },
    ...y.ticks.map((tick) => rule(tick, { stroke: "#e4e4e4" })),
    ...y.ticks.map((tick) => svg("text", { x: left - 5, y: y.at(tick) + 4, "text-anchor": "end" }, short(tick))),
    ...x.ticks.map(([at, words]) => svg("text", { x: at, y: bottom + 17, ...middle }, words)),
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: "#222", fill: "none" }),
    svg("text", { x: (left + right) / 2, y: HEIGHT - 6, ...middle }, axis.label),
    svg("text", { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, ...middle }, data.label),
    ...curves.flatMap((curve, i) => curveMarks(curve, i, shifted(i), y.at, Boolean(axis.values), describe)),
    ...data.targets.map((target, i) => rule(target, targetStroke(i))),
  );
}

function legend(data, names, notOk) {
  const key = (look, words) => html("span", {}, svg("svg", {}, svg("path", { d: "M0 5H34", ...look })), words);
  return html(
    "div",
    { class: "legend" },
    ...names.map((name, i) => key(stroke(i), name)),
    ...data.targets.map((target, i) => key(targetStroke(i), `${WORDS.target} ${short(target)}`)),
    notOk ? html("span", { class: "warning" }, `× ${WORDS.left_out}: ${notOk}`) : "",
  );
}

function valueTable(data, axis, series, curves) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, { class: "n" }, cell)));
  const heading = [...(series ? [series.label] : []), axis.label, WORDS.least, WORDS.greatest];
  const rows = curves.flatMap((curve, i) =>
    curve.map(({ low, high, notOk }, k) => {
      const names = [...(series ? [series.names[i]] : []), axis.names[k]];
      return row("td", [...names, data.format(low), data.format(high), ...(data.not_ok ? [notOk] : [])]);
    }),
  );
  const head = html("thead", {}, row("th", data.not_ok ? [...heading, WORDS.left_out] : heading));
  return html("table", {}, head, html("tbody", {}, ...rows));
}

function explore(box) {
  const data = JSON.parse(box.querySelector("script").textContent);
  data.low = unpack(data.low);
  data.high = unpack(data.high) || data.low;
  data.not_ok = unpack(data.not_ok);
  const digits = data.is_beta ? { minimumFractionDigits: 3, maximumFractionDigits: 3 } : { maximumSignificantDigits: 4 };
  data.format = formatter(digits);

  const controls = html("div", { class: "controls" });
  function choice(label, options, look = {}) {
    const select = html("select", {}, ...options.map(([value, words]) => html("option", { value }, words)));
    controls.append(html("label", look, label, select));
    return select;
  }
  const axes = data.axes.map((axis, i) => [i, axis.label]);
  const few = axes.filter(([i]) => data.axes[i].names.length <= COLOURS.length);
  const along = choice(WORDS.against, axes, { class: "main" });
  const series = choice(WORDS.series, [[ALL, WORDS.nothing], ...few], { class: "main" });
  const others = data.axes.map((axis) => choice(axis.label, [[ALL, WORDS.all], ...axis.names.entries()]));
  const length = (axis) => (axis.values ? axis.names.length : 0);
  along.value = data.axes.reduce((best, axis, i) => (length(axis) > length(data.axes[best]) ? i : best), 0);
  series.value = few.find(([i]) => i !== Number(along.value))?.[0] ?? ALL;

  const [plot, values] = [html("div"), html("div", { class: "scroll" })];
  box.append(controls, plot, html("details", {}, html("summary", {}, WORDS.values), values));
  if (data.merged) box.append(html("p", { class: "note" }, WORDS.merged));

  function draw() {
    if (series.value === along.value) series.value = ALL;
    const [x, by] = [Number(along.value), Number(series.value)];
    others.forEach((select, i) => (select.parentNode.hidden = i === x || i === by));
    const fixed = others.map((select) => (select.parentNode.hidden ? ALL : Number(select.value)));
    const curves = envelopes(data, x, by, fixed);
    const notOk = curves.flat().reduce((sum, point) => sum + point.notOk, 0);
    const drawn = chart(data, data.axes[x], curves, Math.max(plot.clientWidth, 280));
    plot.replaceChildren(drawn, legend(data, data.axes[by]?.names ?? [], notOk));
    values.replaceChildren(valueTable(data, data.axes[x], data.axes[by], curves));
  }
  controls.addEventListener("change", draw);
  window.addEventListener("resize", draw);
  draw();
}

document.querySelectorAll(".explorer").forEach(explore);
