import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
import { CURRENT, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

/** The bonds that one insurer held at the end of one year. */
@Entity()
@Index(["insurerId", "year"], CURRENT)
export class HoldingList extends ListFact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") year!: number;
  @Column("integer") holdingCount!: number;
  @OneToMany(() => Holding, (row) => row.list) holdings?: Holding[];
}

@Entity()
export class Holding extends ListItem {
  @PrimaryColumn("integer") listId!: number;
  @ManyToOne(() => HoldingList) list?: HoldingList;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("text", { nullable: true }) cusip!: string | null;
  @Column("text", { nullable: true }) description!: string | null;
  @Column("numeric", { nullable: true }) par!: number | null;
  /** A yearly fraction of par. */
  @Column("double precision", { nullable: true }) coupon!: number | null;
  @Column("date", { nullable: true }) maturity!: string | null;
  @Column("numeric", { nullable: true }) bookValue!: number | null;
  @Column("numeric", { nullable: true }) fairValue!: number | null;
  @Column("double precision", { nullable: true }) duration!: number | null;
  /** Null where the list does not say. */
  @Column("boolean", { nullable: true }) floating!: boolean | null;
  @Column("text", { nullable: true }) assetClass!: string | null;
}
