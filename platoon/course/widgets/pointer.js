// Shows an explorer's picture, sentence and Play button, and lets the reader move the parts that parts.py has marked.
// It knows no mathematics. explorer.py describes the frames and the messages.

const NARROW = 560; // pixels: below this, a picture's panels stack
const GLIDE = { duration: 450, easing: "cubic-bezier(.2, .5, .3, 1)" };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STYLE = `
.platoon-picture { user-select: none; -webkit-user-select: none; -webkit-tap-highlight-color: transparent }
.platoon-picture [data-part] { cursor: grab; outline: none }
.platoon-picture [data-part]:not([role=button]) { touch-action: none }
.platoon-picture [role=button], .platoon-picture [data-pad] { cursor: pointer }
.platoon-picture [data-part]:focus-visible { outline: 2.5px solid light-dark(#1F2933, #FFF); outline-offset: 1px; border-radius: 6px }
.platoon-picture.platoon-pointed-at [data-part] { outline: none !important }
.platoon-picture .platoon-over { outline: 2.5px dashed #007A5A; border-radius: 6px }
.platoon-under { display: flex; align-items: start; gap: 12px; margin-top: 6px }
.platoon-play { flex: none; width: 6em; min-height: 36px; font: inherit; font-weight: 600; cursor: pointer;
  color: white; background: #0072B2; border: 0; border-radius: 5px }
.platoon-status { flex: 1; overflow: auto; font-size: 1.1em; line-height: 1.35; height: 4.2em }
.platoon-narrow .platoon-status { font-size: 1em; height: 8.3em }`;

/**
 * Puts them at the top of `element`. `send(message)` returns a promise that settles once Python has answered. If it gives a
 * frame, that is shown; the host may also call `show(frame)` itself at any time.
 */
export function mount(element, send) {
  element.insertAdjacentHTML(
    "afterbegin",
    `<style>${STYLE}</style><style class="platoon-colours"></style><div class="platoon-picture"></div><div class="platoon-under">` +
      `<button class="platoon-play" type="button" hidden></button>` +
      `<div class="platoon-status tex2jax_ignore mathjax_ignore" role="status"></div></div>`,
  );
  const picture = element.querySelector(".platoon-picture");
  const colours = element.querySelector(".platoon-colours");
  const status = element.querySelector(".platoon-status");
  const all = (mark) => [...picture.querySelectorAll(`[data-${mark}]`)];
  const named = (name) => all("part").find((part) => part.dataset.part === name);
  const updatePlayButton = playButton(element.querySelector(".platoon-play"), post);
  const waiting = [];
  let busy = false;
  let narrow = false;
  let drawn = null; // the picture as Python last drew it
  let drag = null;

  // One message is in flight. Behind it, a part's moves collapse into the last, and its steps add up.
  function post(message) {
    const last = waiting.at(-1);
    const same = last?.type === message.type && last.part === message.part;
    if (same && message.type === "step") last.by = last.by.map((n, k) => n + message.by[k]);
    else if (same && message.type === "move" && !last.done) Object.assign(last, message);
    else waiting.push(message);
    if (!busy) flush();
  }

  async function flush() {
    busy = true;
    while (waiting.length) {
      try {
        const frame = await send(waiting.shift());
        if (frame) show(frame);
      } catch (error) {
        console.warn(error);
      }
    }
    busy = false;
    if (drag?.released) settle();
  }

  function show(frame) {
    if (status.textContent !== frame.caption) status.textContent = frame.caption;
    if (frame.svg !== drawn) paint((drawn = frame.svg));
    updatePlayButton(frame.play);
  }

  function paint(svg) {
    const focused = picture.contains(document.activeElement) && document.activeElement.dataset.part;
    // A new style sheet makes the browser restyle the whole page, so the picture's own is kept outside it.
    const [sheet, rules] = svg.match(/<style>(.*?)<\/style>/s) ?? ["", ""];
    const newRules = rules.split(/(?<=})/).filter((rule) => !colours.textContent.includes(rule));
    if (newRules.length) colours.textContent += newRules.join("");
    gliding(() => {
      picture.innerHTML = svg.replace(sheet, "");
      if (drag?.released && !waiting.length) drag = null;
      if (drag?.moved) follow();
    });
    if (focused) (named(focused) ?? all("part")[0])?.focus({ preventScroll: true });
  }

  // Makes a change, and has every keyed thing glide from where it was to where it now is.
  function gliding(change) {
    const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const places = () => {
      const keyed = reducedMotion ? [] : all("key");
      const card = keyed.length && picture.getBoundingClientRect();
      return keyed.map((thing) => {
        const box = thing.getBoundingClientRect();
        return { thing, x: box.x + box.width / 2 - card.x, y: box.bottom - card.y };
      });
    };
    const before = new Map(places().map((place) => [place.thing.dataset.key, place]));
    change();
    for (const { thing, x, y } of before.size ? places() : []) {
      const old = before.get(thing.dataset.key);
      if (!old || Math.hypot(old.x - x, old.y - y) < 2 || (drag && named(drag.name)?.contains(thing))) continue;
      const scale = thing.parentNode.getScreenCTM().a;
      const from = `translate(${(old.x - x) / scale}px, ${(old.y - y) / scale}px)`;
      const glide = thing.animate({ transform: [from, "none"] }, GLIDE);
      // The next key ends the glide, whose frames would hold up the answer to that key.
      addEventListener("keydown", () => glide.finish(), { capture: true, signal: AbortSignal.timeout(GLIDE.duration) });
    }
  }

  // Puts the dragged part under the pointer. Gives a handle's values there, or the target under a piece.
  function follow() {
    const part = named(drag.name);
    if (!part) return;
    const inward = part.parentNode.getScreenCTM().inverse();
    let to = new DOMPoint(drag.x - drag.grip.x, drag.y - drag.grip.y).matrixTransform(inward);
    if (part.dataset.region) to = nearest(to, corners(part.dataset.region));
    const from = anchor(part);
    part.setAttribute("transform", `translate(${to.x - from.x} ${to.y - from.y})`);
    if (part.dataset.values) {
      const values = to.matrixTransform(new DOMMatrix(part.dataset.values.split(" ").map(Number)).inverse());
      return { type: "move", to: [values.x, values.y] };
    }
    bringToFront(part);
    const under = all("target")
      .map((target) => (target.classList.remove("platoon-over"), [target, target.getBoundingClientRect()]))
      .filter(([, box]) => box.left <= drag.x && drag.x <= box.right && box.top <= drag.y && drag.y <= box.bottom)
      .filter(([target]) => !part.contains(target))
      .sort(([, a], [, b]) => a.width * a.height - b.width * b.height)[0]?.[0];
    under?.classList.add("platoon-over");
    return under && { type: "drop", target: under.dataset.target };
  }

  // Ends a drag that no new picture has ended: the part goes back to where Python drew it.
  function settle() {
    const { moved } = drag;
    drag = null;
    if (moved) paint(drawn);
  }

  picture.addEventListener("pointerdown", (event) => {
    const grabbed = event.target.closest("[data-part]");
    const part = grabbed ?? named(event.target.closest("[data-pad]")?.dataset.pad);
    if (!part || event.button || (drag && !drag.released)) return;
    const [x, y, at] = [event.clientX, event.clientY, anchor(part).matrixTransform(part.getScreenCTM())];
    const grip = grabbed ? { x: x - at.x, y: y - at.y } : { x: 0, y: 0 };
    drag = { name: part.dataset.part, id: event.pointerId, x, y, grip, start: { x, y }, fetched: !grabbed };
    picture.setPointerCapture(event.pointerId);
    event.preventDefault();
    // Chromium boxes whatever a script focuses, as every new picture does. The box returns with the next key.
    picture.classList.add("platoon-pointed-at");
    addEventListener("keydown", () => picture.classList.remove("platoon-pointed-at"), { capture: true, once: true });
    part.focus({ preventScroll: true });
    // A finger on a backdrop may be scrolling the page, so it fetches the handle only when it lifts.
    if (drag.fetched && event.pointerType !== "touch") carry(event, false);
    else drag.scrolls = drag.fetched || part.role === "button";
  });

  function carry(event, done) {
    Object.assign(drag, { x: event.clientX, y: event.clientY, moved: true });
    const message = follow();
    if (message && (done || message.type === "move")) post({ ...message, part: drag.name, done });
  }

  const isOfDrag = (event) => drag?.id === event.pointerId && !drag.released;
  picture.addEventListener("pointermove", (event) => {
    if (!isOfDrag(event) || drag.scrolls) return;
    if (drag.moved || Math.hypot(event.clientX - drag.start.x, event.clientY - drag.start.y) > 3) carry(event, false);
  });
  picture.addEventListener("pointerup", (event) => {
    if (!isOfDrag(event)) return;
    if (drag.moved || drag.fetched) carry(event, true);
    else if (named(drag.name)?.hasAttribute("data-click")) post({ type: "click", part: drag.name });
    drag.released = true;
    if (!busy) settle();
  });
  picture.addEventListener("pointercancel", (event) => {
    if (!isOfDrag(event)) return;
    const message = drag.moved && follow();
    if (message?.type === "move") post({ ...message, part: drag.name, done: true });
    settle();
  });
  // Safari ignores touch-action inside an SVG.
  const preventScroll = (event) => event.target.closest("[data-part]:not([role=button])") && event.preventDefault();
  picture.addEventListener("touchstart", preventScroll, { passive: false });

  picture.addEventListener("keydown", (event) => {
    const part = event.target.dataset.part;
    if (!part || event.ctrlKey || event.metaKey || event.altKey) return;
    if (["PageUp", "PageDown"].includes(event.key)) return event.target.blur(); // a clicker still pages a deck
    if (event.key in ARROWS) {
      const by = ARROWS[event.key].map((n) => n * (event.shiftKey ? 5 : 1));
      const buttons = all("part").filter((other) => other.role === "button");
      if (event.target.role !== "button") post({ type: "step", part, by });
      else buttons[buttons.indexOf(event.target) + Math.sign(by[0] - by[1])]?.focus();
    } else if (event.key === " " || (event.key === "Enter" && !event.shiftKey)) {
      if (event.target.hasAttribute("data-click") && !event.repeat) post({ type: "click", part });
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width || narrow === contentRect.width < NARROW) return;
    element.classList.toggle("platoon-narrow", (narrow = !narrow));
    post({ type: "layout", narrow });
  }).observe(picture);

  return { show };
}

// Runs a slider to its end. Gives the function that takes each frame's `play`.
function playButton(button, post) {
  let slider = null;
  let playing = false;
  let wanted = null; // the value that was last asked for
  let timer = null;

  function setPlaying(now) {
    playing = now;
    clearTimeout(timer);
    button.textContent = playing ? "Pause" : "▶ Play";
  }

  function askFor(value) {
    if (!button.isConnected) return setPlaying(false);
    wanted = value;
    post({ type: "set", name: slider.name, value });
  }

  button.addEventListener("click", () => {
    setPlaying(!playing);
    if (playing) askFor(slider.value < slider.max ? slider.value + 1 : slider.min);
  });
  setPlaying(false);

  // Each step waits for its picture, so a slow machine plays slowly and builds up no backlog.
  return (described) => {
    const moved = described?.value !== slider?.value;
    slider = described;
    button.hidden = !slider || slider.min >= slider.max;
    if (!playing || !moved) return;
    const movedByReader = slider?.value !== wanted;
    if (movedByReader || slider.value >= slider.max) setPlaying(false);
    else timer = setTimeout(askFor, 1000 * slider.seconds, slider.value + 1);
  };
}

function corners(text) {
  return text.split(" ").map((pair) => new DOMPoint(...pair.split(",").map(Number)));
}

// SVG paints in document order, so a carried piece must come last to pass over the rest.
function bringToFront(part) {
  for (let node = part; node.ownerSVGElement; node = node.parentNode) {
    while (node.nextSibling) node.before(node.nextSibling);
  }
}

// The point by which a part is held, where Python drew it.
function anchor(part) {
  return corners(part.dataset.at ?? "0,0")[0];
}

// The point of a convex region, which may be a segment, that is nearest to `p`.
function nearest(p, region) {
  const edges = region.map((a, k) => [a, region[(k + 1) % region.length]]);
  const sides = edges.map(([a, b]) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x));
  if (sides.every((side) => side > 0) || sides.every((side) => side < 0)) return p;
  const feet = edges.map(([a, b]) => {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    return new DOMPoint(a.x + along * dx, a.y + along * dy);
  });
  const away = (q) => Math.hypot(q.x - p.x, q.y - p.y);
  return feet.sort((a, b) => away(a) - away(b))[0];
}

// The same in a Jupyter widget, for kernel.py.
export default {
  render({ model, el }) {
    let awaited = null;
    const send = (message) =>
      new Promise((resolve) => {
        awaited = { id: Math.random().toString(36), resolve };
        model.send({ id: awaited.id, message });
      });
    const { show } = mount(el, send);
    const update = () => {
      show(model.get("frame"));
      if (awaited && awaited.id === model.get("frame").answers) awaited.resolve();
    };
    model.on("change:frame", update);
    update();
    // Notebook 7 takes the arrow keys to move between cells before we see them, unless it finds this mark.
    const keepArrows = ({ target, key }) => {
      if (!el.closest(".platoon-explorer")?.contains(target)) return;
      target.toggleAttribute("data-lm-suppress-shortcuts", key in ARROWS);
    };
    addEventListener("keydown", keepArrows, { capture: true });
    return () => {
      model.off("change:frame", update);
      removeEventListener("keydown", keepArrows, { capture: true });
    };
  },
};
