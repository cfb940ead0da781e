// Keeps the lazy parts of the npm build apart. A host's bundler would put what two of them share in a chunk that both
// import, and once such a chunk has failed to load, neither Chromium nor Firefox asks for it again until a reload.
// So each part gets its own copy of a shared module, and one that must exist only once joins the first download.
import { relative } from 'node:path';
import { build, type ESTree, type Plugin, type Rolldown } from 'vite';

interface Module {
  imports: string[];
  lazyImports: string[];
  /** Whether a copy would not do. A package that the host supplies cannot be copied either. */
  unique: boolean;
}

type Graph = Map<string, Module>;

/** Whether a top-level statement makes a class, a variable, a cache or a marker that is compared by identity. */
function hasIdentity(statement: ESTree.Statement | ESTree.Directive): boolean {
  const node = 'declaration' in statement ? statement.declaration : statement;
  if (node?.type !== 'VariableDeclaration') return node?.type === 'ClassDeclaration';
  const isUnique = (value: ESTree.Node | null | undefined): boolean => {
    if (value?.type === 'ObjectExpression') return !value.properties.length;
    if (value?.type === 'ArrayExpression') return !value.elements.length;
    if (value?.type !== 'CallExpression')
      return value?.type === 'NewExpression' || value?.type === 'ClassExpression';
    return (
      (value.callee.type === 'Identifier' && value.callee.name === 'Symbol') || value.arguments.some(isUnique)
    );
  };
  return node.kind !== 'const' || node.declarations.some(({ init }) => isUnique(init));
}

/** Bundles an entry as a host would, to learn its modules and which of them are in the first download. */
async function survey(input: string, external: RegExp): Promise<{ graph: Graph; first: Set<string> }> {
  const graph: Graph = new Map();
  const reader: Plugin = {
    name: 'reader',
    buildEnd() {
      for (const id of this.getModuleIds()) {
        const { code, importedIds, dynamicallyImportedIds } = this.getModuleInfo(id) as Rolldown.ModuleInfo;
        const unique = !code || this.parse(code).body.some(hasIdentity);
        graph.set(id, { imports: importedIds, lazyImports: dynamicallyImportedIds, unique });
      }
    },
  };
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    plugins: [reader],
    build: { write: false, minify: false, modulePreload: false, rolldownOptions: { input, external } },
  })) as Rolldown.RolldownOutput;
  return { graph, first: new Set([...output[0].moduleIds, ...output[0].imports]) };
}

/** A module and all that it imports, as far as that is not in the first download. */
function reach(graph: Graph, from: string, first: Set<string>): string[] {
  const found = new Set([from]);
  for (const id of found)
    for (const next of graph.get(id)?.imports ?? []) if (!first.has(next)) found.add(next);
  return [...found];
}

/** For each lazy module, the parts that use it. A part goes by the id of the module that is imported lazily. */
function usersOf(graph: Graph, first: Set<string>): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const part of new Set([...graph.values()].flatMap(({ lazyImports }) => lazyImports)))
    for (const id of reach(graph, part, first)) users.set(id, [...(users.get(id) ?? []), part]);
  return users;
}

export function keepPartsApart(entry: string, external: RegExp): Plugin {
  let users = new Map<string, string[]>();
  /** What joins the first download, by the module that is to import it. */
  const added = new Map<string, string[]>();

  /** The part that a module belongs to, if it belongs to one alone. */
  function partOf(id: string): string | undefined {
    const [file = '', copyFor] = id.split('?');
    const parts = users.get(file) ?? [];
    const part = parts.length === 1 ? parts[0] : parts.find((each) => each === file);
    return copyFor ?? (part && relative('src', part).replace(/\W+/g, '-'));
  }

  return {
    name: 'keep-parts-apart',
    enforce: 'pre',
    async buildStart() {
      const { graph, first } = await survey(entry, external);
      for (const [id, parts] of [...usersOf(graph, first)].sort()) {
        // Two files of a package may share a third, which cannot be seen from here.
        if (!external.test(id) && (parts.length < 2 || !graph.get(id)?.unique)) continue;
        const loaders = [...graph].filter(([, { lazyImports }]) =>
          parts.some((part) => lazyImports.includes(part)),
        );
        for (const [loader] of loaders) added.set(loader, [...(added.get(loader) ?? []), id]);
        for (const each of reach(graph, id, first)) first.add(each);
      }
      users = usersOf(graph, first);
      for (const id of first) users.delete(id);
    },
    async resolveId(source, importer = '', { kind }) {
      const part = kind !== 'dynamic-import' && partOf(importer);
      const id = part && (await this.resolve(source, importer))?.id;
      return id && users.has(id) && partOf(id) !== part ? `${id}?${part}` : null;
    },
    transform(code, id) {
      // A bundler drops an import that nothing uses, but cannot know that this call does nothing.
      const imports = added
        .get(id)
        ?.map(
          (file, n) => `import * as shared${n} from ${JSON.stringify(file)}; Promise.resolve(shared${n});`,
        );
      return imports && { code: [code, ...imports].join('\n'), map: null };
    },
  };
}
