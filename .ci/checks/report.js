// Inspects the reports in the page's frames against `expected`, the JSON of the same run.
const faults = [];
let figures = 0;

function same(what, shown, value, tolerance = 0) {
  figures++;
  if (!(Math.abs(parseFloat(shown) - value) <= tolerance)) faults.push(`${what}: ${shown} is not ${value}`);
}

function least(layer, list, rounds) {
  return Math.min(layer.differential[list][rounds - 1], layer.linear[list][rounds - 1]);
}

function checkTable(page) {
  const tables = [...page.querySelectorAll("tbody")];
  tables.forEach((table) => same("rows", table.rows.length, expected.layers.length));
  const verdict = [...page.querySelectorAll(".answer p")].map((line) => line.textContent);
  if (verdict.join() !== expected.verdict.join()) faults.push("the verdict differs");
  expected.layers.forEach((layer, i) => {
    const cell = (heading) =>
      tables.map((table) => table.rows[i].querySelector(`[data-heading="${heading}"]`)).find(Boolean).textContent;
    const branches = `${layer.differentialBranch}/${layer.linearBranch}`;
    if (cell("layer") !== `${i + 1}. ${layer.name}`) faults.push(`name ${cell("layer")}`);
    if (cell("class, branch").split(/ +/).join() !== [layer.class, branches].join()) faults.push(`class of ${layer.name}`);
    same("XORs", cell("XORs"), layer.xors);
    same("active", cell("active S-boxes"), least(layer, "byMatrix", expected.rounds));
    same("rounds", cell("rounds needed"), layer.matchedRounds);
    same("gates", cell("gates a byte"), layer.gatesPerByte, 0.051);
    same("impossible", cell("impossible/ zero-corr."), layer.impossibleRounds);
    if (layer.relative) same("relative", cell("relative speed"), layer.relative.ratio, 0.00051);
    for (const [engine, speeds] of Object.entries(layer.throughput ?? {})) {
      for (const [direction, speed] of Object.entries(speeds)) {
        const [mean, error] = cell(`${engine} ${direction} (MB/s)`).split("±");
        same("speed", mean, speed.mbPerSecond, 0.5);
        same("error", error, speed.error, 1);
      }
    }
    const drawn = page.querySelectorAll(".layer")[i].querySelectorAll("path.active");
    const cells = [...drawn].reduce((sum, path) => sum + path.getAttribute("d").split("M").length - 1, 0);
    same("trail", cells, least(layer, "attained", layer.matchedRounds));
  });
}

// Reads each curve back through the first and last labels of its vertical axis.
function checkCurves(page) {
  expected.layers.forEach((layer, i) => {
    const svg = page.querySelectorAll(".plot")[i];
    const values = [...svg.querySelectorAll('text[text-anchor="end"]')].map((text) => +text.textContent);
    const heights = [...svg.querySelectorAll(".grid")].map((line) => line.points[0].y);
    const valueAt = (y) => (values.at(-1) * (heights[0] - y)) / (heights[0] - heights.at(-1));
    for (const [style, list] of [["matrix", "byMatrix"], ["branch", "byBranch"]]) {
      [...svg.querySelector("." + style).points].forEach((point, r) =>
        same(list, valueAt(point.y), least(layer, list, r + 1), 0.3));
    }
  });
}

function checkLayout(page) {
  const width = page.documentElement.clientWidth;
  for (const element of page.querySelectorAll("body, p, pre, td, th, figure, h1, h3")) {
    if (element.getBoundingClientRect().right > width + 1 || element.scrollWidth > element.clientWidth + 1) {
      faults.push(`${element.tagName} is clipped at width ${width}`);
    }
  }
  for (const svg of page.querySelectorAll(".plot")) {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    boxes.forEach(([text, a], i) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1) {
        faults.push(`'${text}' is clipped`);
      }
      for (const [other, b] of boxes.slice(0, i)) {
        if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
          faults.push(`'${text}' overlaps '${other}'`);
        }
      }
    });
  }
}

addEventListener("load", () => {
  try {
    for (const frame of document.querySelectorAll("iframe")) {
      [checkTable, checkCurves, checkLayout].forEach((check) => check(frame.contentDocument));
    }
  } catch (error) {
    faults.push(String(error));
  }
  const output = document.body.appendChild(document.createElement("output"));
  output.textContent = faults.length ? faults.join("; ") : `ok, ${figures} figures agree`;
});
