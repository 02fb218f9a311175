// What the page says when its WebAssembly cannot: that it has stopped, or that its host holds it back.

/** @param {string} en @param {string} fr @returns {string} */
const t = (en, fr) => (document.documentElement.lang === "fr" || navigator.language.startsWith("fr") ? fr : en);

/** @param {string} tag @param {string} className @param {(string | Node)[]} children @returns {HTMLElement} */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** @param {string} words @returns {HTMLElement} */
const withPolicy = (words) => element("p", "", `${words} `, element("code", "policy", BUILD.policy));

/** The text of the editor or, before there is one, of the draft saved last. @returns {string} */
function programText() {
  const editor = document.querySelector(".source");
  if (editor && "value" in editor) return String(editor.value);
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

/** Replaces the page by the program's text, for the reader to copy. @param {{ mayBeHost?: boolean }} cause @returns {void} */
export function rescue({ mayBeHost = false } = {}) {
  if (document.querySelector(".rescue")) return;
  const notice = element(
    "p",
    "",
    t(
      "petitpas could not start, or has stopped. Copy your program from below, then reload the page.",
      "petitpas n’a pas pu démarrer, ou s’est arrêté. Copiez votre programme ci-dessous, puis rechargez la page.",
    ),
  );
  notice.setAttribute("role", "alert");
  const program = document.createElement("textarea");
  program.setAttribute("aria-label", t("Program", "Programme"));
  program.value = programText();
  const advice = t(
    "If that does not help, the browser must have WebAssembly, and the host must allow at least this content security policy:",
    "Si cela ne suffit pas, le navigateur doit avoir WebAssembly, et l’hébergeur autoriser au moins cette politique de sécurité\u00a0:",
  );
  document.body.replaceChildren(
    element("main", "rescue card", notice, program, ...(mayBeHost ? [withPolicy(advice)] : [])),
  );
}

/** Tries both kinds of style that the page uses: its style sheet, and `style` attributes. @returns {boolean} */
function areStylesAllowed() {
  const probe = document.body.appendChild(element("span", "probe"));
  probe.setAttribute("style", "top: 1px");
  const { position, top } = getComputedStyle(probe);
  probe.remove();
  return position === "absolute" && top === "1px";
}

/** The page runs without its styles, but is drawn badly, and only its host can mend that. @returns {void} */
export function warnOfRefusedStyles() {
  if (areStylesAllowed()) return;
  const words = t(
    "Some of petitpas’s styles were not loaded, so it may be drawn badly. If reloading does not help, its host must allow at least this content security policy:",
    "Certains styles de petitpas n’ont pas été chargés, et l’affichage peut en souffrir. Si recharger la page ne suffit pas, son hébergeur doit autoriser au moins cette politique de sécurité\u00a0:",
  );
  const dismiss = element("button", "", t("Dismiss", "Fermer"));
  const notice = element("div", "notice host-notice", withPolicy(words), dismiss);
  notice.setAttribute("role", "alert");
  dismiss.addEventListener("click", () => notice.remove());
  document.body.prepend(notice);
}
