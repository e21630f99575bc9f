// esbuild makes a chunk for each set of entries that share some code, and Node takes a millisecond to load each.
// This writes its output with the forty chunks that counting a table needs merged into three.
import { basename } from 'node:path';
import { build } from 'rolldown';

export async function writeMerged({ outputFiles, metafile }, entries, folder) {
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));

  /** The chunks that load with a source file, and not later. */
  function chunksOf(source) {
    const [entry] = [...outputs].find(([, { entryPoint }]) => entryPoint === source);
    const found = new Set([entry]);
    for (const name of found) {
      const eager = outputs.get(name).imports.filter(({ kind, external }) => kind === 'import-statement' && !external);
      for (const { path } of eager) found.add(basename(path));
    }
    found.delete(entry);
    return found;
  }

  const [core, formats, command] = [entries.index, entries.formats, 'src/cli/count.ts'].map(chunksOf);
  // Each group imports only from those before it.
  const groups = [
    { name: 'core', test: (name) => core.has(name) },
    { name: 'tables', test: (name) => command.has(name) && formats.has(name) },
    { name: 'command', test: (name) => command.has(name) },
  ];
  const fromMemory = {
    name: 'from memory',
    resolveId: (path) => (path.startsWith('./') ? basename(path) : { id: path, external: true }),
    // esbuild heads each module's code with the path of its source. Only this kind of comment is kept.
    load: (name) => texts.get(name).replace(/^\/\/ (src\/.*)/gm, '/** $1 */'),
  };
  await build({
    input: Object.fromEntries(Object.keys(entries).map((name) => [name, `./${name}.js`])),
    plugins: [fromMemory],
    platform: 'neutral',
    treeshake: false,
    logLevel: 'warn',
    output: {
      dir: folder,
      minify: false,
      codeSplitting: { groups },
      chunkFileNames: ({ name }) => `${name.replace(/-[A-Z0-9]{8}$/, '')}-[hash].js`,
    },
  });
}
