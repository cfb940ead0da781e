import { httpStore } from 'usecases-elements';
import { api } from './page/api.js';
import './page/ledger-panel.js';
import { connectSwitches } from './page/switches.js';
import { newUserKey, userKey } from './page/user-key.js';
import { largePayments } from './rules/large-payments.js';
import './tasks/index.js';

const app = document.querySelector('usecases-app')!;
const ledger = document.querySelector('ledger-panel')!;
const status = document.querySelector('#status')!;
const refreshSwitches = connectSwitches((message) => (status.textContent = message));

app.store = httpStore('/api/runs');
app.userKey = userKey();
app.plugins = [largePayments];

// An application is in the ledger once it is sent, well before its run ends.
app.addEventListener('usecase-move', ({ detail }) => detail.to === 'checks' && void ledger.refresh());
app.addEventListener('usecase-end', () => void ledger.refresh());
app.addEventListener('usecase-start', () => (status.textContent = ''));

// After a lost reply the ledger shows the work that was done, and the switch has turned itself off.
app.addEventListener('usecase-error', () => void ledger.refresh());
for (const name of ['usecase-error', 'usecase-move'])
  app.addEventListener(name, () => void refreshSwitches());

document.querySelector('#reset')!.addEventListener('click', async () => {
  try {
    await api('POST', '/reset', {});
  } catch {
    status.textContent = 'The reset failed. Try again.';
    return;
  }
  // The backend has dropped its runs. A new key makes the app drop those in memory, and load the usecases again.
  app.userKey = newUserKey();
  status.textContent = 'The demo is reset.';
  await Promise.all([ledger.refresh(), refreshSwitches()]);
});
