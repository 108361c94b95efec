import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn, PrimaryGeneratedColumn } from "typeorm";
import type { Correction } from "../../methods/valuation-standards/parts.js";
import { CURRENT, FiledFact, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

/** One insurer's Exhibit 5 for one year. */
@Entity()
@Index(["insurerId", "year"], CURRENT)
export class Filing extends ListFact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") year!: number;
  @Column("integer") lineCount!: number;
  @Column("numeric") grossReserve!: number;
  @Column("numeric", { nullable: true }) netReserve!: number | null;
  /** The detail lines of sections 1 to 7, added up. */
  @Column("numeric", { array: true }) sectionReserves!: number[];
  /** Filed net over filed gross for sections 1 to 7; null where they are not both filed. */
  @Column("double precision", { array: true }) netRatios!: (number | null)[];
  @Column("text", { array: true }) warnings!: string[];
  @OneToMany(() => ReservePosition, (row) => row.filing) positions?: ReservePosition[];
  @OneToMany(() => FiledTotal, (row) => row.filing) totals?: FiledTotal[];
}

/** Each distinct text, once. Its reading is derived, so a better reader improves old filings. */
@Entity()
@Index("valuation_standard_text_idx", { synchronize: false })
export class ValuationStandard {
  @PrimaryGeneratedColumn() id!: number;
  @Column("text") text!: string;
}

abstract class FilingLine extends ListItem {
  @PrimaryColumn("integer") filingId!: number;
  @ManyToOne(() => Filing) filing?: Filing;
  @PrimaryColumn("integer") ordinal!: number;
  /** 100001 is line 0100001. */
  @Column("integer") line!: number;
  @Column("integer", { nullable: true }) sourcePage!: number | null;
}

@Entity()
export class ReservePosition extends FilingLine {
  @Column("integer") standardId!: number;
  @ManyToOne(() => ValuationStandard) standard?: ValuationStandard;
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
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") standardId!: number;
  @ManyToOne(() => ValuationStandard) standard?: ValuationStandard;
  @Column("jsonb") parts!: Correction;
}
