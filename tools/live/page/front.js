// The front page: a hub whose every state was drawn by the build, and the reader's own progress.
import { mount } from "../../../platoon/course/widgets/pointer.js";
import { make } from "./dom.js";
import { PAGE } from "./edition.js";
import * as work from "./work.js";
import { workTools } from "./work_file.js";

export function frontPage() {
  hub(document.querySelector(".platoon-hub"));
  document.querySelector(".platoon-keep").append(workTools());
  work.watch(progress);
  progress();
}

function hub(element) {
  const [slider, readout] = [element.querySelector("input"), element.querySelector("b")];
  const holder = make("div");
  let narrow = false;
  const frame = () => {
    const { caption, svg, narrowSvg } = PAGE.hub[slider.value];
    return { caption, svg: narrow ? narrowSvg : svg };
  };
  const { show } = mount(holder, async (layout) => ((narrow = layout.narrow), frame()));
  slider.oninput = () => {
    readout.textContent = slider.value;
    show(frame());
  };
  element.querySelector(".platoon-still").replaceWith(holder);
  slider.oninput();
}

function progress() {
  const chapters = [...document.querySelectorAll("[data-chapter]")];
  for (const link of chapters) {
    const numbers = link.dataset.exercises.split(" ").filter(Boolean);
    const solved = numbers.filter((exercise) => work.readDraft(work.draftKey(link.dataset.chapter, { exercise })).solved);
    link.querySelector(".platoon-tick").textContent = solved.length ? `✓ ${solved.length} of ${numbers.length}` : "";
  }
  const place = work.read("place");
  const link = chapters.find(({ dataset }) => dataset.chapter === place?.chapter);
  if (!link) return;
  const onward = document.querySelector(".platoon-onward");
  onward.href = Object.assign(new URL(link.href), { search: place.search, hash: place.hash });
  onward.textContent = `Continue where you left off: ${link.querySelector("strong").textContent}`;
}
