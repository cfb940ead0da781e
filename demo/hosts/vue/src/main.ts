import { registerTask } from 'usecases-elements';
import { createApp, defineCustomElement, h } from 'vue';
import { createRouter, createWebHistory } from 'vue-router';
import HostRoot from './HostRoot.vue';
import OrderPage from './OrderPage.vue';
import SizeTask from './SizeTask.vue';

customElements.define('size-task', defineCustomElement(SizeTask, { shadowRoot: false }));
registerTask('Size', 'size-task');

const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/order', component: OrderPage },
    { path: '/routed', component: OrderPage, props: { routed: true } },
    { path: '/claim', component: () => import('./ClaimPage.vue') },
    { path: '/:rest(.*)', component: { render: () => h('h2', 'About the shop') } },
  ],
});

createApp(HostRoot).use(router).mount('#root');
