// The fonts. They are declared here rather than in CSS so that they can come from the packed files too.

/** @type {[family: string, file: keyof import("./sources.js").Sources, descriptors: FontFaceDescriptors][]} */
const FACES = [
  ["Sans", "sans", {}],
  ["Sans", "sansBold", { weight: "600 700" }],
  ["Mono", "mono", {}],
  ["Mono", "monoBold", { weight: "600 700" }],
  ["Maths", "math", {}],
  ["Letters", "italic", { style: "italic" }],
  ["Letters", "italicGreek", { style: "italic", unicodeRange: "U+370-3FF" }],
];

/**
 * Loads them all at once, so that a page that has started needs nothing more from its server.
 * @param {import("./sources.js").Sources} sources @returns {void}
 */
export function addFonts(sources) {
  for (const [family, file, descriptors] of FACES) {
    const source = sources[file];
    const face = new FontFace(family, typeof source === "string" ? `url("${source}")` : source, {
      display: "swap",
      ...descriptors,
    });
    document.fonts.add(face);
    face.load().catch(() => {
      // The styles name a font of the system to use in its place.
    });
  }
}
