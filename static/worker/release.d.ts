// What scripts/lib/site.js gives the service worker as it bundles it.

declare const RELEASE: {
  /** A digest of the whole site. Its index.html holds it too. */
  id: string;
  /** What the page loads: each file's address within the site, and its digest for `integrity`. */
  files: Record<string, string>;
};
