// Asks for the service worker, which keeps the site for a visit with no network.

/** @returns {Promise<void>} */
export async function keepForOffline() {
  // A worker takes a whole folder. Under another name, this page is a guest in some other site's.
  const ownsFolder = /\/(index\.html)?$/.test(location.pathname);
  if (!BUILD.worker || !ownsFolder) return;
  try {
    await navigator.serviceWorker.register(BUILD.worker, { updateViaCache: "none" });
  } catch {
    // Plain http, a sandboxed frame and some private windows have no workers. The page needs none.
  }
}
