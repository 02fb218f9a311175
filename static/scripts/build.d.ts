// What scripts/lib/site.js gives the scripts as it bundles them.

declare const BUILD: {
  /** The address of packed.js. */
  packed: string;
  /** The address of the service worker, in a build that has one. */
  worker?: string;
  /** What the host must allow. */
  policy: string;
};

interface Window {
  petitpasFiles?: Record<string, string>;
}

/** The bindings that wasm-bindgen writes. */
declare module "petitpas-web" {
  export default function init(options: { module_or_path: string | ArrayBuffer | Promise<Response> }): Promise<unknown>;
}

declare module "*.wasm" {
  const source: string;
  export default source;
}

declare module "*.woff2" {
  const source: string;
  export default source;
}
