"use strict";
(() => {
  const PAGE = 200;
  const LINES_AROUND = 150;
  const byId = id => document.getElementById(id);
  const modules = JSON.parse(byId("data").textContent);
  const findings = modules
      .flatMap(module => module.report.findings.map(finding => ({...finding, module})))
      .sort((one, other) => other.score - one.score);
  const facets = {
    module: finding => finding.module.name,
    rule: finding => finding.rule,
    confidence: finding => finding.confidence,
    package: finding => finding.class.slice(0, Math.max(0, finding.class.lastIndexOf("."))) || "(default)",
  };
  let matching = [];
  let current = null;
  let step = 0;

  // Text from the analysed code reaches the page only here, and only as text nodes.
  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }

  function item(onClick, ...children) {
    const button = element("button", "", ...children);
    button.addEventListener("click", onClick);
    return element("li", "", button);
  }

  function mark(list, index) {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    list.children[index]?.firstChild.setAttribute("aria-current", "true");
    list.children[index]?.scrollIntoView({block: "nearest"});
  }

  const place = at => at.file + (at.line === null ? "" : ":" + at.line);

  function showSource(at) {
    const sources = current.module.sources;
    const lines = Object.hasOwn(sources, at.file) ? sources[at.file] : [];
    const pane = byId("source");
    if (at.line === null || at.line > lines.length) {
      pane.replaceChildren(element("p", "note", at.line === null
          ? "There is no debug information for this step."
          : "This source is not at hand. Pass it with --sources."));
      return;
    }
    const onPath = new Set(current.trace.filter(each => each.file === at.file).map(each => each.line));
    pane.replaceChildren();
    for (let line = Math.max(1, at.line - LINES_AROUND); line <= Math.min(lines.length, at.line + LINES_AROUND); line++) {
      const row = element("div", line === at.line ? "current" : onPath.has(line) ? "on-path" : "", lines[line - 1]);
      row.dataset.line = line;
      pane.append(row, ...(line === at.line ? [element("div", "note", at.note)] : []));
    }
    pane.scrollTop = pane.querySelector(".current").offsetTop - pane.clientHeight / 2;
  }

  function showStep(index) {
    if (current && index >= 0 && index < current.trace.length) {
      step = index;
      mark(byId("steps"), step);
      byId("previous").disabled = step === 0;
      byId("next").disabled = step === current.trace.length - 1;
      byId("file").textContent = place(current.trace[step]) + " in " + current.trace[step].method;
      showSource(current.trace[step]);
    }
  }

  function showFinding(index) {
    current = matching[index];
    byId("detail").hidden = !current;
    if (current) {
      mark(byId("list"), index);
      byId("message").textContent = current.message + " [" + current.rule + "]";
      byId("reasons").textContent = [...(current.trigger ? ["It " + current.trigger] : []), "Score " + current.score.toFixed(2), ...current.reasons].join("; ") + ".";
      byId("steps").replaceChildren(...current.trace.map(
          (at, number) => item(() => showStep(number), at.note + " ", element("small", "", place(at)))));
      byId("model").hidden = !current.silencingModel;
      byId("model").lastElementChild.textContent = current.silencingModel ?? "";
      // A trace may start in another module, or in code whose source is not at hand.
      showStep(current.trace.findIndex(at => at.file === current.file));
    }
  }

  function showMore() {
    const first = byId("list").children.length;
    matching.slice(first, first + PAGE).forEach((finding, offset) => byId("list").append(item(
        () => showFinding(first + offset), element("span", "badge " + finding.confidence, finding.confidence),
        finding.message, element("small", "", 
            (modules.length > 1 ? finding.module.name + ": " : "") + `${finding.class}.${finding.method}, ${place(finding)}`))));
    byId("more").hidden = first + PAGE >= matching.length;
  }

  function filter() {
    matching = findings.filter(finding => Object.entries(facets).every(
        ([id, facet]) => byId(id).value === "" || byId(id).value === facet(finding)));
    byId("count").textContent = matching.length + " of " + findings.length;
    byId("list").replaceChildren();
    showMore();
    showFinding(0);
  }

  for (const [id, facet] of Object.entries(facets)) {
    const values = id === "confidence" ? ["high", "medium", "low"] : [...new Set(findings.map(facet))].sort();
    byId(id).append(new Option("all", ""), ...values.map(value => new Option(value, value)));
    byId(id).addEventListener("change", filter);
  }
  byId("module").parentElement.hidden = modules.length < 2;
  byId("more").addEventListener("click", showMore);
  byId("previous").addEventListener("click", () => showStep(step - 1));
  byId("next").addEventListener("click", () => showStep(step + 1));
  filter();
})();
