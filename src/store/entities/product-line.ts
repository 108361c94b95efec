import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
import type { Product, Segment } from "../../methods/exposure/product-lines.js";
import { CURRENT, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

/** One insurer's reserves through one year, by product. */
@Entity()
@Index(["insurerId", "year"], CURRENT)
export class ProductLineSet extends ListFact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer") year!: number;
  @OneToMany(() => ProductLine, (row) => row.set) lines?: ProductLine[];
}

@Entity()
export class ProductLine extends ListItem {
  @PrimaryColumn("integer") setId!: number;
  @ManyToOne(() => ProductLineSet) set?: ProductLineSet;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("text") segment!: Segment;
  @Column("text") product!: Product;
  @Column("numeric", { nullable: true }) opening!: number | null;
  @Column("numeric", { nullable: true }) premiums!: number | null;
  @Column("numeric", { nullable: true }) interest!: number | null;
  @Column("numeric", { nullable: true }) deductions!: number | null;
  @Column("numeric", { nullable: true }) surrenders!: number | null;
  @Column("numeric", { nullable: true }) closing!: number | null;
  @Column("numeric", { nullable: true }) cashSurrenderValue!: number | null;
  @Column("integer", { nullable: true }) sourcePage!: number | null;
  @Column("integer", { nullable: true }) sourcePageOfSurrenders!: number | null;
}
