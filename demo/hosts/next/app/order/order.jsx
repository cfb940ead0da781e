'use client';

import { useRouter } from 'next/navigation';
import 'usecases-elements';

/** Tells React that the app's children are not its own. */
const EMPTY = { __html: '' };

export function Order() {
  const router = useRouter();
  return (
    <>
      <usecases-app
        src="/order.json"
        usecase-id="order"
        persist="session"
        history
        dangerouslySetInnerHTML={EMPTY}
        suppressHydrationWarning
      />
      <button onClick={() => router.refresh()}>Refresh</button>
    </>
  );
}
