export function connectControls(): void {
  const here = new URL(location.href);
  if (here.searchParams.has('refresh')) {
    // Left in the address, it would make every save run every query again.
    here.searchParams.delete('refresh');
    history.replaceState(null, '', here);
  }
  document.querySelector('.refresh')?.addEventListener('click', () => goWith('refresh', ['1']));
  document.querySelectorAll<HTMLFormElement>('.toolbar form').forEach(connectPicker);
  document.addEventListener('click', ({ target }) => {
    for (const menu of document.querySelectorAll<HTMLDetailsElement>('.menu[open]')) {
      menu.open = target instanceof Node && menu.contains(target);
    }
  });
  addEventListener('pageshow', () => document.body.classList.remove('loading'));
}

function connectPicker(form: HTMLFormElement): void {
  const name = form.querySelector('[name]')?.getAttribute('name') ?? '';
  const boxes = [...form.querySelectorAll<HTMLInputElement>('[type=checkbox]')];
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const values = new FormData(form).getAll(name).filter((value) => typeof value === 'string');
    const offersAll = boxes.some(({ value }) => value === 'All');
    goWith(name, values.length === 0 && offersAll ? ['All'] : values);
  });
  form.addEventListener('change', ({ target }) => {
    const changed = boxes.find((box) => box === target);
    if (!changed) return form.requestSubmit();
    for (const box of boxes)
      if ((box.value === 'All') !== (changed.value === 'All')) box.checked = false;
  });
}

/** Only what the viewer changed enters the address, so the rest goes on following the file. */
function goWith(parameter: string, values: string[]): void {
  const url = new URL(location.href);
  url.searchParams.delete(parameter);
  for (const value of values) url.searchParams.append(parameter, value);
  document.body.classList.add('loading');
  location.assign(url);
}
