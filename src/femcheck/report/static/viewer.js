// Pan and zoom for a large graph: by mouse, fingers, buttons and keys.
"use strict";

(() => {
  const STEP = 1.4;
  const LARGEST = 3;
  const LARGEST_FIT = 1.25;
  const DRAG_THRESHOLD = 4;
  const canvas = document.querySelector(".canvas");
  const graph = canvas.querySelector(".graph");
  const { width, height } = graph.viewBox.baseVal;
  const pointers = new Map();
  let view = { x: 0, y: 0, scale: 1 }; // (x, y) is in the middle of the canvas
  let travelled = 0;

  const fitting = () =>
    Math.min(canvas.clientWidth / width, canvas.clientHeight / height, LARGEST_FIT);
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  function show(x, y, scale) {
    if (!(scale > 0)) return; // the canvas has no room yet
    view = { x: clamp(x, 0, width), y: clamp(y, 0, height), scale };
    const [w, h] = [canvas.clientWidth / scale, canvas.clientHeight / scale];
    graph.setAttribute("viewBox", `${view.x - w / 2} ${view.y - h / 2} ${w} ${h}`);
  }

  const fit = () => show(width / 2, height / 2, fitting());
  const pan = (dx, dy) => show(view.x - dx / view.scale, view.y - dy / view.scale, view.scale);

  // The point under the pointer, if there is one, stays where it is.
  function zoom(factor, pointer) {
    const scale = clamp(view.scale * factor, fitting(), LARGEST);
    const box = canvas.getBoundingClientRect();
    const shift = pointer ? 1 / view.scale - 1 / scale : 0;
    const dx = shift && pointer.x - box.x - box.width / 2;
    const dy = shift && pointer.y - box.y - box.height / 2;
    show(view.x + dx * shift, view.y + dy * shift, scale);
  }

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(STEP ** clamp(-event.deltaY / (event.ctrlKey ? 30 : 120), -1, 1), event);
  });

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 0) pointers.set(event.pointerId, event);
    travelled = 0;
  });
  addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    if (other) zoom(distance(event, other) / (distance(last, other) || 1), other);
    else pan(event.x - last.x, event.y - last.y);
    travelled += distance(event, last);
    pointers.set(event.pointerId, event);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
  canvas.addEventListener("dragstart", (event) => event.preventDefault());
  canvas.addEventListener("click", (event) => {
    if (event.detail && travelled > DRAG_THRESHOLD) event.preventDefault(); // a drag, not a click
  });

  canvas.addEventListener("focusin", ({ target }) => {
    if (!target.matches("a:focus-visible")) return;
    const { e: x, f: y } = target.transform.baseVal[0].matrix;
    show(x, y, Math.max(view.scale, 1));
  });

  const actions = {
    in: () => zoom(STEP),
    out: () => zoom(1 / STEP),
    fit,
  };
  for (const button of document.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", actions[button.dataset.zoom]);
  }
  canvas.addEventListener("keydown", (event) => {
    const action = {
      "+": actions.in,
      "=": actions.in,
      "-": actions.out,
      0: fit,
      ArrowLeft: () => pan(80, 0),
      ArrowRight: () => pan(-80, 0),
      ArrowUp: () => pan(0, 80),
      ArrowDown: () => pan(0, -80),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });

  new ResizeObserver(fit).observe(canvas);
})();
