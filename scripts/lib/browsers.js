// The oldest browsers that the page supports. index.html and docs/hosting.md name them too.

export const OLDEST = { chrome: "117", firefox: "115", safari: "16.4" };
