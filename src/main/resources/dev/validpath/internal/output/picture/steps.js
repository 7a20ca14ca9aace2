"use strict";
(() => {
  const PATH = "#7e22ce";
  const SUMMARY = "#ea8a00";
  const byId = id => document.getElementById(id);
  const steps = JSON.parse(byId("data").textContent);
  const dot = id => byId("n" + id);
  const at = id => [dot(id).cx.baseVal.value, dot(id).cy.baseVal.value];
  const graph = document.querySelector("#picture svg > g");
  const overlay = shape("g", {id: "overlay"});
  graph.append(overlay);
  let position = 0;

  function shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    made.append(...children);
    return made;
  }

  // Text from the analysed code reaches the page only as text nodes.
  function fill(id, texts) {
    byId(id).replaceChildren(...texts.map(text => Object.assign(document.createElement("li"), {textContent: text})));
  }

  function describe(edge) {
    return dot(edge.from).textContent + " \u2192 " + dot(edge.to).textContent + (edge.function ? "  " + edge.function : "");
  }

  function arc(edge, kind, colour, width, opacity) {
    const [[x1, y1], [x2, y2]] = [at(edge.from), at(edge.to)];
    const bulge = (kind === "summary" ? 1 : -1) * Math.min(60, 14 + Math.abs(y2 - y1) / 8);
    const look = {class: kind, fill: "none", stroke: colour, "stroke-width": width, opacity};
    overlay.append(edge.from === edge.to
      ? shape("circle", {...look, cx: x1, cy: y1, r: 9})
      : shape("path", {...look, d: `M${x1} ${y1}C${x1 + bulge} ${y1 + 8} ${x2 + bulge} ${y2 - 8} ${x2} ${y2}`}));
  }

  // Every state is replayed from the start, so going back needs no undoing.
  function show(wanted) {
    position = Math.max(0, Math.min(steps.length, wanted));
    const pathEdges = new Map(), summaries = new Map(), worklist = new Set();
    let taken;
    for (const step of steps.slice(0, position)) {
      taken = step.taken && pathEdges.get(step.taken.id);
      worklist.delete(step.taken?.id);
      step.pathEdges.forEach(edge => { pathEdges.set(edge.id, edge); worklist.add(edge.id); });
      step.summaries.forEach(edge => summaries.set(edge.id, edge));
    }
    const step = steps[position - 1] ?? {pathEdges: [], summaries: []};
    const reached = new Set([...pathEdges.values()].map(edge => "n" + edge.to));
    graph.querySelectorAll("circle[id]").forEach(each => each.setAttribute("fill", reached.has(each.id) ? "#1f2933" : "#fff"));
    overlay.replaceChildren();
    pathEdges.forEach(edge => arc(edge, "path-edge", PATH, 1, 0.12));
    summaries.forEach(edge => arc(edge, "summary", SUMMARY, 2.5, 1));
    step.pathEdges.forEach(edge => arc(edge, "new", PATH, 2.5, 1));
    if (taken) {
      const [cx, cy] = at(taken.to);
      overlay.append(shape("circle", {class: "taken", cx, cy, r: 11, fill: "#fde68a", opacity: 0.6}));
      overlay.lastChild.scrollIntoView({block: "nearest", inline: "nearest"});
    }
    byId("taken").textContent = position === 0 ? "Nothing is reached yet. Path edges are drawn in purple, and summary edges in orange."
      : taken ? "Takes " + describe(taken) : "From outside the picture:";
    const added = [...step.summaries.map(edge => "summary edge " + describe(edge)), ...step.pathEdges.map(edge => "path edge " + describe(edge))];
    fill("added", added.length || position === 0 ? added : ["nothing new"]);
    fill("worklist", [...worklist].map(id => describe(pathEdges.get(id))));
    fill("summaries", [...summaries.values()].map(describe));
    byId("count").textContent = `Step ${position} of ${steps.length}, with ${pathEdges.size} path edges`;
    byId("position").value = position;
    byId("first").disabled = byId("back").disabled = position === 0;
    byId("next").disabled = byId("last").disabled = position === steps.length;
  }

  byId("position").max = steps.length;
  byId("position").oninput = event => show(Number(event.target.value));
  byId("first").onclick = () => show(0);
  byId("back").onclick = () => show(position - 1);
  byId("next").onclick = () => show(position + 1);
  byId("last").onclick = () => show(steps.length);
  document.onkeydown = event => {
    const move = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    if (move && event.target.id !== "position") {
      event.preventDefault();
      show(position + move);
    }
  };
  show(0);
})();
