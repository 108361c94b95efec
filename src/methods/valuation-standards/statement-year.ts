/** The year in which a text is read. It notes every use, and so knows the span of years that read the text alike. */
export class StatementYear {
  from = -Infinity;
  through = Infinity;

  constructor(private readonly year: number) {}

  /** The year itself, as `NB` and `& later` need it. */
  current(): number {
    this.narrow(this.year, this.year);
    return this.year;
  }

  /** The latest year, not after this one or `latest`, that ends in the two digits. */
  expand(twoDigits: number, latest = Infinity): number {
    if (latest < Infinity && !this.isBefore(latest)) return twoDigits + 100 * Math.floor((latest - twoDigits) / 100);
    const year = twoDigits + 100 * Math.floor((this.year - twoDigits) / 100);
    this.narrow(year, year + 99);
    return year;
  }

  isBefore(year: number): boolean {
    if (this.year < year) this.narrow(-Infinity, year - 1);
    else this.narrow(year, Infinity);
    return this.year < year;
  }

  private narrow(from: number, through: number): void {
    this.from = Math.max(this.from, from);
    this.through = Math.min(this.through, through);
  }
}
