// The files that the page needs besides its scripts and styles. In start.js each name stands for the
// file's address, and in packed.js for its content.

export { default as module } from "petitpas-web/module.wasm";
export { default as italic } from "../fonts/italic.woff2";
export { default as italicGreek } from "../fonts/italic-greek.woff2";
export { default as math } from "../fonts/math.woff2";
export { default as mono } from "../fonts/mono.woff2";
export { default as monoBold } from "../fonts/mono-bold.woff2";
export { default as sans } from "../fonts/sans.woff2";
export { default as sansBold } from "../fonts/sans-bold.woff2";
