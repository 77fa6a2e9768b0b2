// The page's one script. Its source is copied into the page, so it may refer to nothing outside itself.
/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** What changes on a map as time goes by. */
export interface Film {
  times: string[];
  /** The time that the page is drawn at. */
  start: number;
  /** For each kind of element, its attributes in each band of load. */
  looks: Record<string, Record<string, string | number>[]>;
  /** Each list is by time. */
  panels: {
    /** That of each link, host or tile, in the order that they are drawn. Single digits are run together. */
    bands: (string | number[])[];
    totals: string[];
    /** What each host is doing. */
    states?: string[][];
  }[];
}

/** Connects each map's slider, and shows a host's figures when it is pointed at. */
export function play(): void {
  for (const map of document.querySelectorAll<HTMLElement>('[data-film]')) {
    const film = JSON.parse(map.dataset.film as string) as Film;
    const find = (selector: string): HTMLElement => map.querySelector(selector) as HTMLElement;
    const slider = find('input') as HTMLInputElement;
    const tip = find('.tip');
    const panels = [...map.querySelectorAll('.panel')];

    const show = (): void => {
      const time = slider.valueAsNumber;
      find('output').textContent = film.times[time];
      slider.ariaValueText = film.times[time];
      tip.hidden = true;
      for (const [index, { bands, totals }] of film.panels.entries()) {
        (panels[index].querySelector('.totals') as Element).textContent = totals[time];
        panels[index].querySelectorAll('.links > *, .hosts > *, .tiles > *').forEach((part, at) => {
          const look = film.looks[part.tagName][Number(bands[time][at])];
          for (const name in look) part.setAttribute(name, String(look[name]));
        });
      }
    };
    slider.addEventListener('input', show);
    find('.slider').hidden = false;
    show();

    for (const [index, { states = [] }] of film.panels.entries()) {
      panels[index].querySelectorAll('.hosts > *').forEach((disc, host) => {
        // The browser's own tooltip knows only one time, and a finger cannot call it up.
        const lines = disc.textContent.split('\n');
        disc.replaceChildren();
        disc.addEventListener('pointerenter', () => {
          const time = slider.valueAsNumber;
          tip.textContent = lines
            .with(-2, `At time ${film.times[time]}: ${states[time][host]}`)
            .join('\n');
          tip.hidden = false;
          const [spot, frame] = [disc.getBoundingClientRect(), map.getBoundingClientRect()];
          tip.style.top = `${spot.bottom - frame.top + 8}px`;
          tip.style.left = `${Math.max(0, Math.min(spot.left - frame.left, frame.width - tip.offsetWidth))}px`;
        });
        disc.addEventListener('pointerleave', ({ pointerType }: Partial<PointerEvent>) => {
          tip.hidden = pointerType !== 'touch';
        });
      });
    }
  }
}
