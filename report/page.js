"use strict";

function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) {
    target.open = true;
    target.scrollIntoView();
  }
}
addEventListener("hashchange", openTarget);
openTarget();

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const tilt = (a, b, angle) => a.map((x, i) => x * Math.cos(angle) + b[i] * Math.sin(angle));

function makeTurnable(cube) {
  const bytes = atob(cube.closest("section").dataset.points);
  const values = Array.from({ length: bytes.length >> 1 }, (_, i) => (bytes.charCodeAt(2 * i) * 256 + bytes.charCodeAt(2 * i + 1)) / 65536 - 0.5);
  const half = cube.viewBox.baseVal.width / 2;
  const scale = half / cube.dataset.reach;
  const corner = (n) => [(n & 1) - 0.5, ((n >> 1) & 1) - 0.5, (n >> 2) - 0.5];
  const edges = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((from) => [1, 2, 4].filter((step) => !(from & step)).map((step) => [corner(from), corner(from | step)]));
  let [right, up] = JSON.parse(cube.dataset.view);

  function turn(sideways, upwards) {
    right = tilt(right, cross(right, up), sideways);
    up = tilt(up, cross(right, up), upwards);
    const place = (p) => `${Math.round(half + scale * dot(p, right))} ${Math.round(half - scale * dot(p, up))}`;
    cube.querySelector(".dots").setAttribute("d", values.slice(2).map((_, i) => `M${place(values.slice(i, i + 3))}h0`).join(""));
    cube.querySelectorAll("polyline").forEach((line, i) => line.setAttribute("points", edges[i].map(place).join(" ")));
  }

  let last;
  cube.onpointerdown = (event) => {
    last = event;
    cube.setPointerCapture(event.pointerId);
  };
  cube.onpointerup = cube.onpointercancel = () => (last = undefined);
  cube.onpointermove = (event) => {
    if (!last) return;
    turn((event.clientX - last.clientX) / 150, (last.clientY - event.clientY) / 150);
    last = event;
  };
  cube.onkeydown = (event) => {
    const step = { ArrowLeft: [-0.03, 0], ArrowRight: [0.03, 0], ArrowUp: [0, 0.03], ArrowDown: [0, -0.03] }[event.key];
    if (!step) return;
    event.preventDefault();
    turn(...step);
  };
  cube.closest("figure").querySelector("button").onclick = () => {
    [right, up] = JSON.parse(cube.dataset.view);
    turn(0, 0);
  };
}
document.querySelectorAll(".cube").forEach(makeTurnable);
