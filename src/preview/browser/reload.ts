const POLL_MS = 400;

export async function reloadOnChange(url: string, revision: string | undefined): Promise<void> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const latest = await fetch(url).then(
      (reply) => reply.text(),
      () => undefined,
    );
    document.body.classList.toggle('offline', latest === undefined);
    if (latest !== undefined && latest !== revision) break;
  }
  document.body.classList.add('loading');
  location.reload();
}

export function keepSectionsAcrossReloads(): void {
  for (const section of document.querySelectorAll<HTMLDetailsElement>('details.section')) {
    // The saved state is in the key, so that editing `collapsed` takes effect.
    const key = JSON.stringify([location.pathname, section.dataset.name, section.open]);
    section.open = (sessionStorage.getItem(key) ?? String(section.open)) === 'true';
    section.addEventListener('toggle', () => sessionStorage.setItem(key, String(section.open)));
  }
}
