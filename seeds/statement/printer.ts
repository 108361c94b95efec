import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

/** The habits of a filing program. */
export interface Style {
  size?: "LETTER" | "LEGAL" | "A4" | "A3";
  /** `sideways` draws across a portrait page; `rotated` also tells the viewer to turn it. */
  orientation?: "portrait" | "landscape" | "sideways" | "rotated";
  font?: "Helvetica" | "Times-Roman" | "Courier";
  fontSize?: number;
  /** The pieces in which text is drawn. Glyphs and words are drawn from right to left, unless overprinted. */
  pieces?: "cell" | "row" | "word" | "glyph";
  /** Bold is faked by painting each piece again at these offsets, in points to the right and downwards. */
  overprint?: readonly (readonly [number, number])[];
  leaders?: "." | ". " | "";
  dollars?: boolean;
  negative?: "brackets" | "minus";
  zero?: "" | "0" | "-";
  amountRow?: "first" | "last";
  /** Of Exhibit 5. */
  numberRow?: "first" | "last";
  fullStops?: boolean;
  columnNumbers?: boolean;
  headerAlign?: "centre" | "right";
  /** What a table's later pages repeat. */
  repeat?: "header" | "title" | "nothing";
  rowsPerPage?: number;
  bookmarks?: "right" | "wrong" | "none";
  /** Printed at the foot of every page. */
  mark?: string;
  userPassword?: string;
  ownerPassword?: string;
}

export type Cell = number | null | "XXX";
export type Line = readonly [number: string, caption: string, ...cells: Cell[]];

export interface Table {
  title: string;
  notes?: readonly string[];
  /** The caption over the text, where that is a numbered column. */
  stub?: string;
  columns: readonly string[];
  lines: readonly Line[];
  footnote?: string;
  stamp?: string;
  unnumbered?: boolean;
  /** A caption over some columns, from 0, in the row of the other columns' numbers. */
  spanning?: readonly [caption: string, first: number, last: number];
  /** Below the table before, not on a new page. */
  samePage?: boolean;
}

const MARGIN = 24;

/** Prints the tables of a simulated statement in one style. */
export class Printer {
  private readonly pdf: PDFKit.PDFDocument;
  private readonly style;
  private readonly bookmarks: [title: string, page: number][] = [];
  private width = 0;
  private height = 0;
  private title = "";
  private y = 0;
  private pages = 0;

  constructor(
    style: Style,
    private readonly runningHead: string,
    title?: string,
  ) {
    const defaults = { size: "LEGAL", orientation: "landscape", font: "Helvetica", fontSize: 7, leaders: "." } as const;
    this.style = { ...defaults, fullStops: true, columnNumbers: true, repeat: "header", ...style };
    const { userPassword, ownerPassword } = style;
    const info = { CreationDate: new Date(0), ...(title && { Title: title }) };
    this.pdf = new PDFDocument({ autoFirstPage: false, bufferPages: true, info, userPassword, ownerPassword });
  }

  /** A page of plain rows. */
  prose(title: string, rows: readonly string[], { head = true } = {}) {
    this.newPage(title, head);
    this.bookmarks.push([title, this.pages - 1]);
    for (const row of rows) this.row([[row, MARGIN]]);
  }

  table(table: Table) {
    if (!table.samePage || this.y > 0.7 * this.height) this.newPage(table.title);
    else if (table.title !== this.title) this.centred(table.title);
    this.title = table.title;
    this.bookmarks.push([table.title, this.pages - 1]);
    for (const note of table.notes ?? []) this.centred(note);
    const { fontSize, repeat, rowsPerPage = Infinity } = this.style;
    const cell = Math.min(12 * fontSize, (0.7 * this.width) / table.columns.length);
    const edges = table.columns.map((_, index) => this.width - MARGIN - (table.columns.length - 1 - index) * cell);
    this.header(table, edges, cell);
    if (table.stamp)
      this.pdf
        .fontSize(60)
        .text(table.stamp, this.width / 2, this.y, { lineBreak: false })
        .fontSize(fontSize);
    let printed = 0;
    for (const row of table.lines.flatMap((line) => this.rowsOf(line, edges, cell))) {
      if (printed++ >= rowsPerPage || this.y > this.height - 3 * MARGIN) {
        if (table.footnote) this.row([[table.footnote, MARGIN]]);
        this.newPage(repeat === "nothing" ? "" : `${table.title} (Continued)`);
        if (repeat === "header") this.header(table, edges, cell);
        printed = 1;
      }
      this.row(row);
    }
    if (table.footnote) this.row([[table.footnote, MARGIN]]);
  }

  async bytes(): Promise<Buffer> {
    const { bookmarks = "right" } = this.style;
    for (const [title, page] of bookmarks === "none" ? [] : this.bookmarks) {
      this.pdf.switchToPage(bookmarks === "wrong" ? (page * 7 + 3) % this.pages : page);
      this.pdf.outline.addItem(title);
    }
    this.pdf.end();
    return buffer(this.pdf);
  }

  private newPage(title: string, head = true) {
    const { size, orientation, font, fontSize } = this.style;
    const { page } = this.pdf.addPage({
      size,
      margin: 0,
      layout: orientation === "landscape" ? "landscape" : "portrait",
    });
    const turned = orientation === "sideways" || orientation === "rotated";
    [this.width, this.height] = turned ? [page.height, page.width] : [page.width, page.height];
    if (turned) this.pdf.transform(0, -1, 1, 0, 0, page.height);
    if (orientation === "rotated") Object.assign(page.dictionary.data, { Rotate: 90 });
    this.pdf.font(font).fontSize(fontSize);
    this.draw(String(++this.pages), 0.55 * this.width, this.height - MARGIN);
    if (this.style.mark) this.draw(this.style.mark, MARGIN, this.height - 1.6 * MARGIN);
    this.y = MARGIN;
    if (head) this.centred(this.runningHead);
    if (title) this.centred(title);
  }

  private centred(text: string) {
    this.row([[text, (this.width - this.pdf.widthOfString(text)) / 2]]);
  }

  private header({ stub, columns, unnumbered, spanning }: Table, edges: number[], cell: number) {
    const over = (text: string, index: number): [string, number] => {
      const width = this.pdf.widthOfString(text);
      return [text, edges[index] - (this.style.headerAlign === "right" ? width : (cell + width) / 2)];
    };
    const inStub = (text: string): [string, number][] => (stub ? [[text, MARGIN + 80]] : []);
    const numbered = this.style.columnNumbers && !unnumbered;
    const numbers = numbered ? columns.map((_, index) => over(String(index + (stub ? 2 : 1)), index)) : [];
    if (spanning) {
      const [caption, first, last] = spanning;
      const left = (edges[first] - cell + edges[last] - this.pdf.widthOfString(caption)) / 2;
      const spanned = numbers.splice(first, last - first + 1, [caption, left]);
      this.row(numbers);
      this.row(spanned);
    } else if (numbered) this.row([...inStub("1"), ...numbers]);
    const captions = columns.map((caption) => this.wrap(caption, cell - 1.5 * this.style.fontSize));
    for (let up = Math.max(...captions.map(({ length }) => length)); up > 0; up--) {
      const cells = captions.flatMap((rows, index) => (rows.length >= up ? [over(rows[rows.length - up], index)] : []));
      this.row([...(up === 1 && stub ? inStub(stub) : []), ...cells]);
    }
  }

  private rowsOf([number, caption, ...cells]: Line, edges: number[], cell: number): [string, number][][] {
    const { fontSize, fullStops, amountRow, numberRow, leaders } = this.style;
    const left = MARGIN + 6 * fontSize;
    if (cells.length === 0 && number === "") return this.wrap(caption, 26 * fontSize).map((text) => [[text, MARGIN]]);
    const texts = this.wrap(caption, Math.min(edges[0] - cell - left - fontSize, 26 * fontSize));
    return texts.map((text, index) => {
      const row: [string, number][] = [[text, left]];
      if (number && index === (numberRow === "last" && number.length === 7 ? texts.length - 1 : 0))
        row.unshift([fullStops && /^\d+$/.test(number) ? `${number}.` : number, MARGIN]);
      if (index !== (amountRow === "first" ? 0 : texts.length - 1)) return row;
      let x = left + this.pdf.widthOfString(`${text} `);
      for (const [column, value] of cells.entries()) {
        const amount = this.amount(value);
        const start = edges[column] - this.pdf.widthOfString(amount);
        const dots = leaders ? Math.max(Math.floor((start - x) / this.pdf.widthOfString(leaders)), 0) : 0;
        if (dots > 1) row.push([leaders.repeat(dots), start - dots * this.pdf.widthOfString(leaders)]);
        row.push([amount, start]);
        x = edges[column] + this.pdf.widthOfString(" ");
      }
      return row;
    });
  }

  private amount(value: Cell): string {
    const { dollars, negative, zero = "" } = this.style;
    if (value === null || value === "XXX") return value ?? "";
    if (value === 0) return zero;
    const digits = Math.abs(value).toLocaleString("en-US");
    return (dollars ? "$ " : "") + (value > 0 ? digits : negative === "minus" ? `-${digits}` : `(${digits})`);
  }

  /** Breaks at spaces and after the hyphens of year ranges. */
  private wrap(text: string, width: number): string[] {
    const rows = [""];
    for (const piece of text.split(/(?<= |\d-)/)) {
      const longer = rows[rows.length - 1] + piece;
      if (longer === piece || this.pdf.widthOfString(longer.trimEnd()) <= width) rows[rows.length - 1] = longer;
      else rows.push(piece);
    }
    return rows.map((row) => row.trimEnd());
  }

  private row(cells: readonly [text: string, x: number][]) {
    const { pieces, fontSize } = this.style;
    if (pieces === "row") {
      const space = this.pdf.widthOfString(" ");
      const pad = (row: string, x: number) => Math.max(Math.round((x - this.pdf.widthOfString(row)) / space), 0);
      this.draw(
        cells.reduce((row, [text, x]) => row + " ".repeat(pad(row, x)) + text, ""),
        0,
        this.y,
      );
    } else {
      const pattern = pieces === "glyph" ? /\S/g : pieces === "word" ? /\S+/g : /.+/g;
      const parts = cells.flatMap(([text, x]) =>
        Array.from(
          text.matchAll(pattern),
          (part) => [part[0], x + this.pdf.widthOfString(text.slice(0, part.index))] as const,
        ),
      );
      const backwards = (pieces === "glyph" || pieces === "word") && !this.style.overprint;
      for (const [text, x] of backwards ? parts.reverse() : parts) this.draw(text, x, this.y);
    }
    this.y += 1.3 * fontSize;
  }

  private draw(text: string, x: number, y: number) {
    for (const [right, down] of [[0, 0], ...(this.style.overprint ?? [])]) {
      this.pdf.text(text, x + right, y + down, { lineBreak: false });
    }
  }
}
