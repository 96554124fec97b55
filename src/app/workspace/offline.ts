import { notify } from '../store/notices.ts';
import { useStore } from '../store/store.ts';

const REST_MS = 2000;

function announceUpdate(): void {
  notify({
    topic: 'update',
    severity: 'note',
    cause: 'A new version of Seaglint is ready.',
    remedy: 'It starts once you have closed every Seaglint tab, and opens with your files and settings.',
  });
}

/** Resolves once the workers have had nothing to do for a while. */
function rest(): Promise<void> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = (): void => {
      clearTimeout(timer);
      const { progress, makingExample } = useStore.getState();
      if (progress || makingExample) return;
      timer = setTimeout(() => {
        unsubscribe();
        resolve();
      }, REST_MS);
    };
    const unsubscribe = useStore.subscribe(wait);
    wait();
  });
}

/** Caches the whole page. A new version waits until no tab uses the old one, so it never interrupts work. */
export function workOffline(): void {
  // Service workers need HTTPS or localhost, and some private windows refuse them. The page works without.
  if (!('serviceWorker' in navigator)) return;
  // The browser compiles every script that it caches, which takes a core for a second or more.
  rest()
    .then(() => navigator.serviceWorker.register('./sw.js'))
    .catch(() => {});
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
