import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
import { CURRENT, FiledFact, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

/** One insurer's quotes on one date. */
@Entity()
@Index(["insurerId", "date"], CURRENT)
export class QuoteSheet extends ListFact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("date") date!: string;
  @OneToMany(() => AnnuityQuote, (row) => row.sheet) quotes?: AnnuityQuote[];
}

@Entity()
export class AnnuityQuote extends ListItem {
  @PrimaryColumn("integer") sheetId!: number;
  @ManyToOne(() => QuoteSheet) sheet?: QuoteSheet;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("text") product!: "PERIOD_CERTAIN" | "LIFE" | "JOINT" | "CASH_REFUND";
  @Column("text", { nullable: true }) sex!: "M" | "F" | null;
  @Column("double precision", { nullable: true }) age!: number | null;
  @Column("double precision") certainYears!: number;
  @Column("double precision") deferralYears!: number;
  @Column("double precision") increase!: number;
  @Column("text", { nullable: true }) secondSex!: "M" | "F" | null;
  @Column("double precision", { nullable: true }) secondAge!: number | null;
  @Column("double precision", { nullable: true }) survivorShare!: number | null;
  @Column("numeric") premium!: number;
  @Column("numeric") monthlyIncome!: number;
}

@Entity()
@Index(["name"], CURRENT)
export class MortalityTable extends FiledFact {
  @Column("text") name!: string;
  @Column("text") description!: string;
  @Column("text") kind!: "MORTALITY" | "IMPROVEMENT" | "SELECTION";
  @Column("integer") firstAge!: number;
  /** One for each age from `firstAge`. */
  @Column("double precision", { array: true }) rates!: readonly number[];
  @Column("integer", { nullable: true }) baseYear!: number | null;
}
