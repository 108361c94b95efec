import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn } from "typeorm";
import type { Correction } from "../../methods/valuation-standards/parts.js";
import { CURRENT, FiledFact, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

/** One insurer's Exhibit 5 for one year. */
@Entity()
@Index(["insurerId", "year"], CURRENT)
export class Filing extends ListFact {
  @Column("text") @ForeignKey(() => Insurer) insurerId!: string;
  @Column("integer") year!: number;
  @Column("integer") lineCount!: number;
  @Column("numeric") grossReserve!: number;
  @Column("numeric", { nullable: true }) netReserve!: number | null;
  /** The detail lines of sections 1 to 7, added up. */
  @Column("numeric", { array: true }) sectionReserves!: number[];
  /** Filed net over filed gross for sections 1 to 7; null where they are not both filed. */
  @Column("double precision", { array: true }) netRatios!: (number | null)[];
  @Column("text", { array: true }) warnings!: string[];
}

/** Each distinct text, once. Its reading is derived, so a better reader improves old filings. */
@Entity()
@Index("valuation_standard_text_idx", { synchronize: false })
export class ValuationStandard {
  @PrimaryGeneratedColumn() id!: number;
  @Column("text") text!: string;
}

abstract class FilingLine extends ListItem {
  @PrimaryColumn("integer") @ForeignKey(() => Filing) filingId!: number;
  @PrimaryColumn("integer") ordinal!: number;
  /** 100001 is line 0100001. */
  @Column("integer") line!: number;
  @Column("integer", { nullable: true }) sourcePage!: number | null;
}

@Entity()
export class ReservePosition extends FilingLine {
  @Column("integer") @ForeignKey(() => ValuationStandard) standardId!: number;
  @Column("numeric") reserve!: number;
}

@Entity()
export class FiledTotal extends FilingLine {
  @Column("numeric", { nullable: true }) reserve!: number | null;
}

/** One insurer's correction of how a text is read, in every year. */
@Entity()
@Index(["insurerId", "standardId"], CURRENT)
export class ReadingCorrection extends FiledFact {
  @Column("text") @ForeignKey(() => Insurer) insurerId!: string;
  @Column("integer") @ForeignKey(() => ValuationStandard) standardId!: number;
  @Column("jsonb") parts!: Correction;
}
