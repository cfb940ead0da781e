'use client';

import { useRouter } from 'next/navigation';
import 'usecases-elements';

export function Order() {
  const router = useRouter();
  return (
    <>
      <usecases-app src="/order.json" usecase-id="order" persist="session" history />
      <button onClick={() => router.refresh()}>Refresh</button>
    </>
  );
}
