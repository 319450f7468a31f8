export const darkScheme = matchMedia("(prefers-color-scheme: dark)");

/** Reads a colour of css/theme.css, in the present colour scheme. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function sitePalette(): string[] {
  const palette: string[] = [];
  for (let next; (next = colour(`site-${palette.length}`)); ) palette.push(next);
  return palette;
}

export interface Fonts {
  regular: string[];
  bold: string[];
}

/** For a style with no glyph server. MapLibre takes the weight from the first name. */
export const pageFonts: Fonts = { regular: ["Inter Variable"], bold: ["Inter SemiBold", "Inter Variable"] };

/** For a style with a glyph server. If it lacks these, the browser draws the text. */
export const servedFonts: Fonts = { regular: ["Noto Sans Regular"], bold: ["Noto Sans Bold"] };
