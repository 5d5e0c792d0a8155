// The package's entry for Node is CommonJS in a file that Node takes for a module, so its other build is named outright.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
