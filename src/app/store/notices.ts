import { useStore, type Notice } from './store.ts';

export function dismiss(topic: string): void {
  useStore.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

/** Replaces any earlier notice on the same topic. */
export function notify(notice: Notice): void {
  useStore.setState(({ notices }) => ({
    notices: [...notices.filter(({ topic }) => topic !== notice.topic), notice],
  }));
}
