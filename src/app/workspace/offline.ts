import { notify } from '../store/notices.ts';

function announceUpdate(): void {
  notify({
    topic: 'update',
    severity: 'note',
    cause: 'A new version of Seaglint is ready.',
    remedy: 'It starts once you have closed every Seaglint tab, and opens with your files and settings.',
  });
}

/** Caches the whole page. A new version waits until no tab uses the old one, so it never interrupts work. */
export function workOffline(): void {
  // Service workers need HTTPS or localhost, and some private windows refuse them. The page works without.
  if (!('serviceWorker' in navigator)) return;
  navigator.serviceWorker.register('./sw.js').catch(() => {});
  void navigator.serviceWorker.ready.then((registration) => {
    const check = (): void => {
      if (registration.waiting) announceUpdate();
    };
    const watchInstall = (): void => registration.installing?.addEventListener('statechange', check);
    registration.addEventListener('updatefound', watchInstall);
    watchInstall();
    check();
  });
}
