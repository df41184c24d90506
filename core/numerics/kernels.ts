/** Daily values that the WebAssembly kernels can reach. Only `newSeries` makes them. */
export type Series = Float64Array<SharedArrayBuffer>;

/** Where a record, an instance of the named class of ./assembly, lies. Only `newRecord` makes them. */
export type Address<Name extends string> = number & { readonly of: Name };

/** What a thread needs to run the kernels on a workspace, its own or another's. */
export interface KernelRuntime {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}
