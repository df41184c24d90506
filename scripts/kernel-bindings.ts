// Reads the kernels' signatures and records from their AssemblyScript, whose syntax is TypeScript's.
import ts from 'typescript';

/** A record's field is four bytes, so its place follows from its order, and it cannot be a double. */
const FIELD_TYPES: Record<string, string> = {
  i32: 'number',
  Series: 'Series',
  Table: 'Uint32Array | (Series | 0)[]',
  Integers: 'Uint32Array | number[]',
};
const NUMBERS = Object.fromEntries(['i32', 'u32', 'f64', 'bool', 'usize'].map((type) => [type, 'number']));
const ARRAYS: Record<string, string> = { Series: 'Series', Table: 'Uint32Array', Integers: 'Uint32Array' };

type Declared = ts.ParameterDeclaration | ts.PropertyDeclaration;
const nameOf = ({ name }: ts.NamedDeclaration) => name?.getText() ?? '';
const typeOf = ({ type }: Declared | ts.FunctionDeclaration) => type?.getText() ?? '';

function declare(member: Declared, types: Record<string, string>): string {
  const type = types[typeOf(member)];
  if (!type) throw new Error(`"${member.getText()}" must be one of ${Object.keys(types).join(', ')}.`);
  return `${nameOf(member)}: ${type}`;
}

/** A team's queue has room for a span, a scratch area and three whole numbers. */
function isShared(kernel: ts.FunctionDeclaration): boolean {
  const { parameters } = kernel;
  if (!/^from,to,_?scratch\b/.test(parameters.map(nameOf).join())) return false;
  if (
    parameters.length <= 6 &&
    parameters.every((each) => typeOf(each) !== 'f64' && !(typeOf(each) in ARRAYS))
  )
    return true;
  throw new Error(`After its scratch area, ${nameOf(kernel)} may take only three records or whole numbers.`);
}

/** The bindings of the functions that `entry` exports, and of every `@unmanaged` class that it reaches. */
export function bindingsOf(entry: string): string {
  const program = ts.createProgram([entry], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const kernels = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
    .flatMap((symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures())
    .map(({ declaration }) => declaration as ts.FunctionDeclaration);
  const records = program
    .getSourceFiles()
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .filter((record) => ts.getDecorators(record)?.some((mark) => mark.getText() === '@unmanaged'))
    .map((record) => ({ name: nameOf(record), fields: record.members.filter(ts.isPropertyDeclaration) }));
  const addresses = Object.fromEntries(records.map(({ name }) => [name, `Address<'${name}'>`]));

  const quoted = (list: ts.NamedDeclaration[]) => `[${list.map((each) => `'${nameOf(each)}'`).join(', ')}]`;
  const binding = (kernel: ts.FunctionDeclaration) => {
    const declared = kernel.parameters.map((each) => declare(each, { ...NUMBERS, ...ARRAYS, ...addresses }));
    const passed = kernel.parameters.map(
      (each) => nameOf(each) + (typeOf(each) in ARRAYS ? '.byteOffset' : ''),
    );
    const result = typeOf(kernel) === 'void' ? 'void => void' : 'number =>';
    return `    ${nameOf(kernel)}: (${declared.join(', ')}): ${result} wasm.${nameOf(kernel)}(${passed.join(', ')}),`;
  };
  const shape = ({ name, fields }: (typeof records)[number]) =>
    `  ${name}: { ${fields.map((field) => declare(field, { ...FIELD_TYPES, ...addresses })).join('; ')} };`;

  return `import type { Address, KernelRuntime, Series } from './kernels.ts';

// prettier-ignore
export interface Records {
${records.map(shape).join('\n')}
}

// prettier-ignore
export const LAYOUTS = {
${records.map(({ name, fields }) => `  ${name}: ${quoted(fields)},`).join('\n')}
};

/** Those whose parameters begin (from, to, scratch), which any thread of a team may run. */
// prettier-ignore
export const SHARED_KERNELS = ${quoted(kernels.filter(isShared))} as const;

export type Kernels = ReturnType<typeof kernelsOf>;

// prettier-ignore
export function kernelsOf({ module, memory }: KernelRuntime) {
  const wasm = { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Record<string, (...values: number[]) => number>;
  return {
${kernels.map(binding).join('\n')}
  };
}
`;
}
