import type { PDFPageProxy } from "pdfjs-dist";
import { pdfjs } from "./pdfjs.js";

type Matrix = readonly number[];

/** Text as it is painted, in the page's own coordinates. */
export interface Painted {
  readonly str: string;
  readonly transform: Matrix;
  readonly width: number;
  readonly height: number;
  readonly monospace?: boolean;
}

/** A glyph, or a step back in thousandths of the font's size. */
type Shown = number | { readonly unicode: string; readonly width: number; readonly isSpace: boolean };

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/**
 * Every glyph of a page at its own place. The text that pdf.js extracts is quicker to get, but comes in runs, within
 * which a glyph painted twice cannot be told from a double letter.
 */
export async function glyphsOf(page: PDFPageProxy): Promise<Painted[]> {
  const { AnnotationMode, OPS, Util } = await pdfjs();
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const times = (outer: Matrix, inner: Matrix): Matrix => Util.transform(outer, inner);
  const glyphs: Painted[] = [];
  let state = { page: IDENTITY, size: 0, unit: 0.001, stretch: 1, letterGap: 0, wordGap: 0, leading: 0, rise: 0 };
  const saved: (typeof state)[] = [];
  let [lineStart, pen] = [IDENTITY, IDENTITY];

  const startLine = (matrix: Matrix) => (lineStart = pen = matrix);
  const moveLine = (x: number, y: number) => startLine(times(lineStart, [1, 0, 0, 1, x, y]));
  const advance = (distance: number) => (pen = times(pen, [1, 0, 0, 1, distance * state.stretch, 0]));
  const setFont = (name: string, size: number) => {
    const font = page.commonObjs.has(name) ? page.commonObjs.get(name) : undefined;
    state = { ...state, size, unit: font?.fontMatrix?.[0] ?? 0.001 };
  };
  const show = (shown: Shown) => {
    const { size, stretch, rise, unit, letterGap, wordGap } = state;
    if (typeof shown === "number") return advance((-shown * size) / 1000);
    const transform = times(times(state.page, pen), [size * stretch, 0, 0, size, 0, rise]);
    const [a, b, c, d] = transform;
    const str = shown.unicode.replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"));
    glyphs.push({ str, transform, width: shown.width * unit * Math.hypot(a, b), height: Math.hypot(c, d) });
    return advance(shown.width * unit * size + letterGap + (shown.isSpace ? wordGap : 0));
  };

  for (const [index, operator] of fnArray.entries()) {
    const args = argsArray[index];
    switch (operator) {
      case OPS.save:
        saved.push(state);
        break;
      case OPS.paintFormXObjectBegin:
        saved.push(state);
        state = { ...state, page: times(state.page, args[0] ?? IDENTITY) };
        break;
      case OPS.restore:
      case OPS.paintFormXObjectEnd:
        state = saved.pop() ?? state;
        break;
      case OPS.transform:
        state = { ...state, page: times(state.page, args) };
        break;
      case OPS.setFont:
        setFont(args[0], args[1]);
        break;
      case OPS.setHScale:
        state = { ...state, stretch: args[0] / 100 };
        break;
      case OPS.setCharSpacing:
        state = { ...state, letterGap: args[0] };
        break;
      case OPS.setWordSpacing:
        state = { ...state, wordGap: args[0] };
        break;
      case OPS.setLeading:
        state = { ...state, leading: args[0] };
        break;
      case OPS.setTextRise:
        state = { ...state, rise: args[0] };
        break;
      case OPS.beginText:
        startLine(IDENTITY);
        break;
      case OPS.setTextMatrix:
        startLine(args[0]);
        break;
      case OPS.setLeadingMoveText:
        state = { ...state, leading: -args[1] };
        moveLine(args[0], args[1]);
        break;
      case OPS.moveText:
        moveLine(args[0], args[1]);
        break;
      case OPS.nextLine:
        moveLine(0, -state.leading);
        break;
      case OPS.showText:
        args[0].forEach(show);
    }
  }
  return glyphs;
}
