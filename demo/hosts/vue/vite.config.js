import vue from '@vitejs/plugin-vue';

export default {
  plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('usecase') } } })],
  // Keeps the warnings of Vue and its router in the build, for the tests to hear.
  define: { 'process.env.NODE_ENV': '"development"' },
  // The claim's backend is the demo's: run `npm start` in the checkout first.
  server: { proxy: { '/api': 'http://localhost:5173' } },
  logLevel: 'warn',
};
