<template>
  <nav>
    <RouterLink to="/order">Order</RouterLink> ·
    <RouterLink to="/routed">Order through the router</RouterLink> ·
    <RouterLink to="/claim">Make a claim</RouterLink> ·
    <RouterLink to="/about">About</RouterLink>
  </nav>
  <!-- Without a key Vue would keep one app for both order pages, and an app follows only its first path. -->
  <main><RouterView :key="$route.path" /></main>
</template>
