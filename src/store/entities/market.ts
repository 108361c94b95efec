import { Column, Entity, ForeignKey, Index, PrimaryColumn } from "typeorm";
import { CURRENT, FiledFact, ListFact, ListItem } from "./fact.js";
import { Insurer } from "./insurer.js";

@Entity()
@Index("yield_curve_key_idx", { synchronize: false })
export class YieldCurve extends FiledFact {
  @Column("text") name!: string;
  @Column("date") date!: string;
  /** Set for one insurer's annuity curve. */
  @Column("text", { nullable: true }) @ForeignKey(() => Insurer) insurerId!: string | null;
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
}

@Entity()
export class SeriesValue extends ListItem {
  @PrimaryColumn("integer") @ForeignKey(() => MarketSeries) seriesId!: number;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("date") date!: string;
  @Column("double precision") value!: number;
}
