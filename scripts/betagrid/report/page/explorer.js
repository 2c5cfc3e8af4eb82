// The explorer: a study's answer along one axis, with each other axis fixed or enveloped.
// Its data come from report/explorer.py.

const ALL = -1;

function unpack(text) {
  return text && new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

function formatter(language, options) {
  const format = new Intl.NumberFormat(language, { useGrouping: false, ...options });
  return (value) => (Number.isFinite(value) ? format.format(value).replace("-", "−") : "–");
}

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

function valueTable(data, words, axis, series, curves) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, { class: "n" }, cell)));
  const heading = [...(series ? [asHtml(series.label)] : []), asHtml(axis.label), words.least, words.greatest];
  const rows = curves.flatMap((curve, i) =>
    curve.map(({ low, high, notOk }, k) => {
      const names = [...(series ? [series.names[i]] : []), axis.names[k]];
      return row("td", [...names, data.format(low), data.format(high), ...(data.not_ok ? [notOk] : [])]);
    }),
  );
  const head = html("thead", {}, row("th", data.not_ok ? [...heading, words.left_out] : heading));
  return html("table", {}, head, html("tbody", {}, ...rows));
}

// The entry of `figures:` that draws the same. JSON's values are YAML's too.
function declaration(data, along, series, fixed) {
  const name = (key) => (/^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key));
  const one = (values, write) => (values.length > 1 ? `[${values.map(write).join(", ")}]` : write(values[0]));
  const [at, where] = [[], []];
  data.axes.forEach((axis, i) =>
    axis.at[fixed[i]]?.forEach((values, k) => {
      const key = axis.keys[k];
      if (axis.values && values.length > 1) where.push(`${values[0]} <= ${key} <= ${values[1]}`);
      else if (values.length) at.push(`${name(key)}: ${one(values, (value) => JSON.stringify(value))}`);
    }),
  );
  const { keys, values } = data.axes[along];
  const words = [
    !values && "kind: bar",
    `x: ${one(keys, name)}`,
    series !== ALL && `series: ${one(data.axes[series].keys, name)}`,
    at.length && `at: {${at.join(", ")}}`,
    where.length && `where: ${JSON.stringify(where.join(" and "))}`,
    !values && "over: envelope",
  ];
  return `figures:\n  explored: {${words.filter(Boolean).join(", ")}}`;
}

function explore(box) {
  const data = JSON.parse(box.querySelector("script").textContent);
  const language = box.closest("[lang]").lang;
  const words = WORDINGS[language];
  data.low = unpack(data.low);
  data.high = unpack(data.high) || data.low;
  data.not_ok = unpack(data.not_ok);
  const digits = data.is_beta ? { minimumFractionDigits: 3, maximumFractionDigits: 3 } : { maximumSignificantDigits: 4 };
  data.format = formatter(language, digits);
  data.short = formatter(language, { maximumSignificantDigits: 6 });

  const controls = html("div", { class: "controls" });
  function choice(label, options, look = {}) {
    const select = html("select", {}, ...options.map(([value, text]) => html("option", { value }, text)));
    controls.append(html("label", look, label, select));
    return select;
  }
  const axes = data.axes.map((axis, i) => [i, bare(axis.label)]);
  const few = axes.filter(([i]) => data.axes[i].names.length <= COLOURS.length);
  const along = choice(words.against, axes, { class: "main" });
  const series = choice(words.series, [[ALL, words.nothing], ...few], { class: "main" });
  const others = data.axes.map((axis) => choice(asHtml(axis.label), [[ALL, words.all], ...axis.names.entries()]));
  const length = (axis) => (axis.values ? axis.names.length : 0);
  along.value = data.axes.reduce((best, axis, i) => (length(axis) > length(data.axes[best]) ? i : best), 0);
  series.value = few.find(([i]) => i !== Number(along.value))?.[0] ?? ALL;

  const [plot, values, entry] = [html("div"), html("div", { class: "scroll" }), html("pre", { class: "scroll" })];
  const savers = ["svg", "png"].map((format) => {
    const button = html("button", { type: "button" }, `${words.save} ${format.toUpperCase()}`);
    button.onclick = async () =>
      html("a", { href: await asFile(plot.firstChild, format), download: `${data.name}.${format}` }).click();
    return button;
  });
  box.append(controls, plot, html("p", { class: "saving" }, ...savers), html("p", { class: "note" }, `${words.entry}:`), entry);
  box.append(html("details", {}, html("summary", {}, words.values), values));
  if (data.merged) box.append(html("p", { class: "note" }, words.merged));

  function draw() {
    if (series.value === along.value) series.value = ALL;
    const [x, by] = [Number(along.value), Number(series.value)];
    others.forEach((select, i) => (select.parentNode.hidden = i === x || i === by));
    const fixed = others.map((select) => (select.parentNode.hidden ? ALL : Number(select.value)));
    const curves = envelopes(data, x, by, fixed);
    const notOk = curves.flat().reduce((sum, point) => sum + point.notOk, 0);
    const rest = data.axes.map((axis, i) => [bare(axis.label), axis.names[fixed[i]]]).filter((_, i) => i !== x && i !== by);
    const free = rest.filter(([, value]) => value === undefined).map(([label]) => label);
    const entries = [
      ...(data.axes[by]?.names ?? []).map((name, i) => [stroke(i), [["", name]]]),
      ...data.targets.map((target, i) => [targetStroke(i), [["", `${words.target} ${data.short(target)}`]]]),
    ];
    const notes = [
      by === ALL ? "" : `${words.series}: ${bare(data.axes[by].label)}`,
      rest.filter(([, value]) => value !== undefined).map((pair) => pair.join(": ")).join("; "),
      free.length ? `${words.over}: ${free.join("; ")}` : "",
      notOk ? `× ${words.left_out}: ${notOk}` : "",
      data.stamp,
    ];
    plot.replaceChildren(chart(data, data.axes[x], curves, entries, notes, Math.max(plot.clientWidth, 280)));
    values.replaceChildren(valueTable(data, words, data.axes[x], data.axes[by], curves));
    entry.textContent = declaration(data, x, by, fixed);
  }
  controls.addEventListener("change", draw);
  // A folded explorer has no width, so it is drawn again when it is unfolded.
  let width = 0;
  new ResizeObserver(() => plot.clientWidth !== width && (width = plot.clientWidth) && requestAnimationFrame(draw)).observe(plot);
  draw();
}

document.querySelectorAll(".explorer").forEach(explore);
