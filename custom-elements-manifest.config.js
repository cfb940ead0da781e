/** Leaves only what a user of the elements may rely on. */
const publicOnly = {
  name: 'public-only',
  packageLinkPhase({ customElementsManifest }) {
    // The app's base class is no export, so its properties are shown as the app's own.
    customElementsManifest.modules = customElementsManifest.modules.filter(
      ({ path }) => !path.endsWith('app-properties.ts'),
    );
    for (const module of customElementsManifest.modules) {
      for (const declaration of module.declarations) {
        for (const entry of [declaration.members ?? [], declaration.attributes ?? []].flat())
          delete entry.inheritedFrom;
        declaration.superclass = { name: 'LitElement', package: 'lit' };
        declaration.members = declaration.members?.filter(({ privacy = 'public' }) => privacy === 'public');
      }
      // Every element but the inspector is defined by the main entry.
      module.path = module.path.includes('inspector') ? 'dist/inspector.js' : 'dist/index.js';
      module.exports = module.declarations.map(({ name, tagName }) => ({
        kind: tagName ? 'custom-element-definition' : 'js',
        name: tagName ?? name,
        declaration: { name, module: module.path },
      }));
    }
    customElementsManifest.modules.sort((a, b) =>
      a.declarations[0].name.localeCompare(b.declarations[0].name, 'en'),
    );
  },
};

export default {
  globs: [
    'src/elements/usecases-app.ts',
    'src/elements/app/app-properties.ts',
    'src/elements/task/usecase-task.ts',
    'src/elements/task/task-element.ts',
    'src/inspector/usecases-inspector.ts',
  ],
  litelement: true,
  packagejson: false,
  plugins: [publicOnly],
};
