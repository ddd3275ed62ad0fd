const SLIDE = { width: 1200, height: 690 }; // pixels, which with the margin fill 1280 × 720
const NARROWEST_PICTURE = 480;

async function startDeck() {
  // A slide is scaled as a whole, so even a phone wants a picture's wide form.
  document.querySelectorAll("picture source").forEach((source) => source.remove());
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  Reveal.on("ready", () => fitPictures(Reveal.getCurrentSlide()));
  Reveal.on("slidechanged", () => fitPictures(Reveal.getCurrentSlide()));
  await Reveal.initialize({
    ...SLIDE,
    margin: 0.04,
    center: false,
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    plugins: [RevealNotes],
    scrollActivationWidth: null, // the scrolling view rebuilds the slides, which would end a live explorer
  });
  // A slide changes size when its explorer wakes or a fold is opened.
  const watcher = new ResizeObserver((entries) => {
    requestAnimationFrame(() => entries.forEach((entry) => fitPictures(entry.target)));
  });
  Reveal.getSlides().forEach((slide) => watcher.observe(slide));
}

// Gives a slide's pictures the greatest width at which it fits, by bisection.
function fitPictures(slide) {
  const fitsAt = (width) => {
    slide.style.setProperty("--platoon-picture", `${width}px`);
    return slide.scrollHeight <= SLIDE.height;
  };
  if (fitsAt(SLIDE.width)) return;
  let [fitting, tooWide] = [NARROWEST_PICTURE, SLIDE.width];
  while (tooWide - fitting > 4) {
    const middle = Math.round((fitting + tooWide) / 2);
    if (fitsAt(middle)) fitting = middle;
    else tooWide = middle;
  }
  fitsAt(fitting);
}

// Space turns the page whatever was touched last. Only something reached with Tab, which Space presses, keeps it.
const PRESSED_BY_SPACE = "button, select, summary, [type=checkbox], [type=file], [data-click]";
let reachedWithTab = false;
addEventListener("pointerdown", () => (reachedWithTab = false), { capture: true });
addEventListener("keydown", turnWithSpace, { capture: true });

function turnWithSpace(event) {
  if (event.key === "Tab") reachedWithTab = true;
  if (event.key !== " " || !event.target.closest(".slides")) return;
  if (reachedWithTab && event.target.matches(PRESSED_BY_SPACE)) return;
  event.preventDefault();
  event.stopPropagation();
  event.target.blur();
  if (event.shiftKey) Reveal.prev();
  else Reveal.next();
}
