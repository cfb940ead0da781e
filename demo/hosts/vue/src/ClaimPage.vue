<script setup lang="ts">
import { defineCustomElement } from 'vue';
import { renderButton, renderField } from './design-system';
import StarsField from './StarsField.vue';

if (!customElements.get('stars-field'))
  customElements.define('stars-field', defineCustomElement(StarsField, { shadowRoot: false }));
const fieldsLogic = { scale: 'stars-field' };
</script>

<template>
  <h1>Harbourlight Insurance</h1>
  <usecases-app
    src="/api/claim"
    usecase-id="claim"
    endpoints="/api"
    :fieldsLogic
    :renderField
    :renderButton
  />
</template>
