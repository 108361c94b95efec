import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
import { CURRENT, FiledFact, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

@Entity()
@Index("yield_curve_key_idx", { synchronize: false })
export class YieldCurve extends FiledFact {
  @Column("text") name!: string;
  @Column("date") date!: string;
  /** Set for one insurer's annuity curve. */
  @Column("text", { nullable: true }) insurerId!: string | null;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("boolean") bootstrapped!: boolean;
  @Column("double precision", { array: true }) tenors!: readonly number[];
  /** Continuously compounded fractions. */
  @Column("double precision", { array: true }) zeroRates!: readonly number[];
}

@Entity()
@Index(["name"], CURRENT)
export class MarketSeries extends ListFact {
  @Column("text") name!: string;
  @Column("text") unit!: "RATE" | "RETURN" | "PRICE" | "NUMBER";
  @OneToMany(() => SeriesValue, (row) => row.series) values?: SeriesValue[];
}

@Entity()
export class SeriesValue extends ListItem {
  @PrimaryColumn("integer") seriesId!: number;
  @ManyToOne(() => MarketSeries) series?: MarketSeries;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("date") date!: string;
  @Column("double precision") value!: number;
}
