import { Column, Entity, Index, ManyToOne } from "typeorm";
import { CURRENT, Fact, FiledFact } from "./fact.js";
import { Insurer } from "./insurer.js";

/** A number or a text for one insurer and year. */
@Entity()
@Index(["name", "insurerId", "year"], CURRENT)
@Index(["name"])
export class ReportedFigure extends FiledFact {
  @Column("text") name!: string;
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") year!: number;
  @Column("numeric", { nullable: true }) value!: number | null;
  @Column("text", { nullable: true }) text!: string | null;
  @Column("integer", { nullable: true }) sourceRow!: number | null;
  @Column("integer", { nullable: true }) sourcePage!: number | null;
}

/** A number that a later statement prints for an earlier year. It stands in where that year has no `ReportedFigure`. */
@Entity()
@Index(["name", "insurerId", "year", "statementYear"], CURRENT)
export class PriorYearFigure extends FiledFact {
  @Column("text") name!: string;
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") year!: number;
  @Column("integer") statementYear!: number;
  @Column("numeric") value!: number;
  @Column("integer", { nullable: true }) sourcePage!: number | null;
}

/** How a figure combines over insurers: a mean weighted by another metric, or a sum where none is named. */
@Entity()
@Index(["name"], CURRENT)
export class AggregationRule extends Fact {
  @Column("text") name!: string;
  @Column("text", { nullable: true }) weightedBy!: string | null;
}
