import { Order } from './order';

export default async function OrderPage({ searchParams }) {
  const { usecase = 'nothing' } = await searchParams;
  return (
    <>
      <Order />
      <p>The server last saw {usecase}</p>
    </>
  );
}
