// Starts the page, and rescues the program's text if the WebAssembly cannot load or traps.

/** The text of the editor or, before there is one, of the draft saved last. @returns {string} */
function programText() {
  const editor = document.querySelector("textarea.source");
  if (editor instanceof HTMLTextAreaElement) return editor.value;
  try {
    /** @type {{ saved: number, program: string }[]} */
    const drafts = Object.keys(localStorage)
      .filter((key) => key.startsWith("petitpas.draft."))
      .map((key) => JSON.parse(localStorage.getItem(key) ?? ""));
    return drafts.sort((a, b) => b.saved - a.saved)[0]?.program ?? "";
  } catch {
    return "";
  }
}

/** @returns {void} */
function rescue() {
  if (document.querySelector(".rescue")) return;
  const isFrench = document.documentElement.lang === "fr" || navigator.language.startsWith("fr");
  const notice = document.createElement("p");
  notice.setAttribute("role", "alert");
  notice.textContent = isFrench
    ? "petitpas n’a pas pu démarrer, ou s’est arrêté. Copiez votre programme ci-dessous, puis rechargez la page."
    : "petitpas could not start, or has stopped. Copy your program from below, then reload the page.";
  const program = document.createElement("textarea");
  program.setAttribute("aria-label", isFrench ? "Programme" : "Program");
  program.value = programText();
  const main = document.createElement("main");
  main.className = "rescue card";
  main.append(notice, program);
  document.body.replaceChildren(main);
}

addEventListener("error", (event) => event.error instanceof WebAssembly.RuntimeError && rescue());
addEventListener("unhandledrejection", (event) => event.reason instanceof WebAssembly.RuntimeError && rescue());

// The single-file build carries both files, and says where they are.
const { script = "./petitpas-web.js", wasm = "petitpas-web_bg.wasm" } =
  document.getElementById("petitpas")?.dataset ?? {};
import(script).then((bindings) => bindings.default({ module_or_path: wasm })).catch(rescue);
