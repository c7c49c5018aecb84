// ipywidgets gives a slider and a picture no name that a screen reader can find. This runs as the
// handler of an element beside them, and looks again until they have appeared.
const name = (tries) => {
  const view = this.closest(".censlab-explorer");
  const rows = [...(view?.querySelectorAll(".widget-slider") ?? [])];
  const handles = rows.map((row) => row.querySelector(".noUi-handle, .ui-slider-handle"));
  const picture = view?.querySelector(".widget-image");
  if (!picture || handles.includes(null) || rows.length < +this.dataset.sliders) {
    return tries && setTimeout(name, 200, tries - 1);
  }
  picture.alt = this.dataset.about;
  rows.forEach((row, i) => {
    const label = row.querySelector("label").textContent;
    const readout = row.querySelector(".widget-readout");
    Object.assign(handles[i], { role: "slider", ariaLabel: label });
    Object.assign(readout, { role: "textbox", ariaLabel: `${label}, as a number` });
    // A slider over a list would otherwise announce its place in the list.
    const say = () => (handles[i].ariaValueText = readout.textContent);
    new MutationObserver(say).observe(readout, { childList: true });
    say();
  });
};
name(300);
