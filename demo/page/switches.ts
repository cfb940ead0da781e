import type { Settings } from '../shared/contract.js';
import { api } from './api.js';

/** Ties each switch to the backend's setting of its name. Gives a function that looks whether one has gone off. */
export function connectSwitches(report: (message: string) => void): () => Promise<void> {
  const switches = [...document.querySelectorAll<HTMLInputElement>('.switch input')];
  let changes = 0;
  let saved: Promise<unknown> = Promise.resolve();

  async function read(): Promise<void> {
    const seen = changes;
    try {
      await saved;
      const settings = await api<Settings>('GET', '/settings');
      if (changes !== seen) return;
      for (const input of switches) input.checked = settings[input.name as keyof Settings];
    } catch {
      report('The switches could not be read.');
    }
  }

  for (const input of switches) {
    input.addEventListener('change', () => {
      const { name, checked } = input;
      changes++;
      saved = api('PUT', '/settings', { [name]: checked }).catch(() => {
        input.checked = !checked;
        report('The switch could not be set. Try again.');
      });
    });
  }

  void read().then(() => switches.forEach((input) => (input.disabled = false)));
  return async () => {
    if (switches.some(({ checked }) => checked)) await read();
  };
}
