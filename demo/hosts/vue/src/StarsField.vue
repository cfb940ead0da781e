<script setup lang="ts">
import { useHost } from 'vue';

defineProps<{ value?: number | null; name?: string; field?: { max?: number }; disabled?: boolean }>();
const host = useHost() as HTMLElement;

/** The radio's own events go on up to the Form, which then reads `value`. */
const pick = (value: number) => Object.assign(host, { value });
</script>

<template>
  <div>
    <label v-for="stars in field?.max ?? 5" :key="stars">
      <input type="radio" :name :disabled :checked="stars === value" @input="pick(stars)" />
      {{ stars }} ★
    </label>
  </div>
</template>
