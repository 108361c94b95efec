import { Column, Entity, ForeignKey, Index, PrimaryColumn } from "typeorm";
import { CURRENT, Fact, ListFact, ListItem } from "./fact.js";

/** Every company code that was ever loaded. Its listing says whether it exists in a revision. */
@Entity()
export class Insurer {
  @PrimaryColumn("text") id!: string;
}

@Entity()
@Index(["insurerId"], CURRENT)
export class InsurerListing extends Fact {
  @Column("text") @ForeignKey(() => Insurer) insurerId!: string;
  @Column("text") currency!: string;
}

@Entity()
@Index(["insurerId", "year"], CURRENT)
export class InsurerName extends Fact {
  @Column("text") @ForeignKey(() => Insurer) insurerId!: string;
  /** 0 for a name from a file with no years. */
  @Column("integer") year!: number;
  @Column("text") name!: string;
}

@Entity()
@Index(["name"], CURRENT)
export class InsurerGroup extends ListFact {
  @Column("text") name!: string;
}

@Entity()
export class GroupMember extends ListItem {
  @PrimaryColumn("integer") @ForeignKey(() => InsurerGroup) groupId!: number;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("text") @ForeignKey(() => Insurer) insurerId!: string;
  @Column("integer", { nullable: true }) firstYear!: number | null;
  @Column("integer", { nullable: true }) lastYear!: number | null;
}
