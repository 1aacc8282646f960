// For dependency-cruiser: imports form no circle, and each layer and each stage of reading uses only earlier ones.
const LAYERS = ['base', 'parsing', 'wasm', 'running', 'reading', 'answering', 'drawing', 'query', 'cli'];
const STAGES = [
  'bytes',
  'sample',
  'symbols',
  'rows',
  'timestamps',
  'columns',
  'formats',
  'sniffing',
  'files',
];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const inOrder = (parent, folders) =>
  folders
    .slice(0, -1)
    .map((folder, at) =>
      forbid(
        `${folder}-uses-only-earlier-folders`,
        { path: `^${parent}/${folder}/` },
        { path: `^${parent}/(${folders.slice(at + 1).join('|')})/` },
      ),
    );

export default {
  forbidden: [
    forbid('no-circle-of-files', {}, { circular: true }),
    { ...forbid('no-circle-of-folders', { pathNot: '^js/src$' }, { circular: true }), scope: 'folder' },
    forbid('every-import-is-checked', {}, { couldNotResolve: true, path: '^\\.' }),
    ...inOrder('js/src', LAYERS),
    ...inOrder('js/src/reading', STAGES),
    forbid(
      'public-classes-come-after-drawing',
      { path: '^js/src/(?!query/|cli/)[^/]+/' },
      { path: '^js/src/[^/]+$' },
    ),
    forbid('public-classes-come-before-query', { path: '^js/src/[^/]+$' }, { path: '^js/src/(query|cli)/' }),
    forbid(
      'no-format-imports-another',
      { path: '^(js/src/reading/formats/[^/]+)/' },
      { path: '^js/src/reading/formats/[^/]+/', pathNot: '^$1/' },
    ),
    forbid(
      'front-ends-use-the-query-layer',
      { path: '^(js/src/cli|web-demo)/' },
      { path: '^js/src/(reading|answering|running|wasm)/' },
    ),
  ],
  options: { parser: 'swc', tsPreCompilationDeps: true, doNotFollow: 'node_modules' },
};
